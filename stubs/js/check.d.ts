// What the scripts in php/assets/check pass to each other. A "side" is the page with Ferrotype, or without it.

declare namespace Check {
    type Side = 'with' | 'without';

    /** From php/src/Admin/Check/Screen.php. */
    interface Site {
        home: string;
        root: string;
        nonce: string;
        exclusions: string[];
        /** The path under which the web server sends copies at their base files' addresses. */
        gatedFolder: string | null;
        isWholePage: boolean;
        /** The address of the setting for delivery by the web server. */
        serverSetting: string;
    }

    interface Device {
        name: 'phone' | 'desktop';
        width: number;
        height: number;
        density: number;
    }

    /** What an element shows: an `img`, or a background. */
    interface Drawing {
        /** Empty while nothing has been loaded. */
        url: string;
        /** The address that the markup names, which tells the picture even then. */
        named: string;
        fit: 'cover' | 'contain' | 'natural';
        /** How much of the box's width and height is an `img`'s padding and border. */
        edges?: number[];
        /** The file's own width and height: zero for a broken one, and missing where it is not known. */
        pixels?: [number, number];
        /** What in the markup keeps Ferrotype from it. */
        obstacle?: 'stylesheet' | 'background' | 'picture' | 'skipped' | 'excluded' | 'loader' | 'shared' | 'outside';
        /** It stands in for what a theme function would have made. */
        isStandIn?: boolean;
    }

    interface Box {
        /** The tag and classes. */
        name: string;
        /** Its own text, and whatever else tells its content from other content. */
        text: string;
        width: number;
        height: number;
        /** Within its parent. Null where a script sets it, as sliders do. */
        offset: [number, number] | null;
        drawings: Drawing[];
        children: Box[];
    }

    interface File {
        /** Null where its host hides it. */
        bytes: number | null;
        /** Empty where the browser does not tell. */
        type: string;
    }

    interface Snapshot {
        title: string;
        density: number;
        body: Box;
        /** The images that were fetched, by address. */
        files: Map<string, File>;
        /** Every address that its boxes name or that was fetched. */
        urls: string[];
        claimedIds: number[];
        errors: string[];
        hasOurMarkup: boolean;
        isCutShort: boolean;
    }

    /** From php/src/Admin/Check/Picture.php. */
    interface Attachment {
        name: string;
        link: string;
        thumbnail: string;
        is_queued: boolean;
        is_excluded: boolean;
        reason: string | null;
    }

    interface Library {
        files: Record<string, { id: number; bytes: number | null; has_copy: boolean } | undefined>;
        pictures: Record<number, Attachment>;
    }

    /** A picture as one side shows it. */
    interface View extends Drawing, File {
        width: number;
        height: number;
    }

    interface Fault {
        kind: 'resized' | 'shifted' | 'softer' | 'broken' | 'heavier' | 'script';
        /** The row that it belongs to, if it is a picture's. */
        row?: string;
        /** An element's name, or a script's message. */
        subject?: string;
        /** Pixels or bytes, without and with Ferrotype. */
        before: number[];
        after: number[];
    }

    interface Row {
        key: string;
        id?: number;
        with: View;
        without: View;
        /** Its bytes are in the totals. */
        isCounted: boolean;
    }

    interface Comparison {
        rows: Row[];
        faults: Fault[];
        bytes: Record<Side, number>;
        /** How many pictures only one side had, and how many could not be weighed. */
        changing: number;
        unweighed: number;
        /** Whether some part of the page had other content on each side. */
        differs: boolean;
    }

    interface Result extends Comparison {
        device: Device;
        density: number;
        isCutShort: boolean;
        isPartlyCached: boolean;
    }

    interface Report {
        url: string;
        title: string;
        wasRedirected: boolean;
        library: Library;
        results: Result[];
    }

    interface Note {
        text: string;
        isFault: boolean;
    }
}

declare const ferrotypeCheck: {
    site: Check.Site;
    address: {
        isAddress(text: string): boolean;
        ofThisSite(text: string): string;
        reach(url: string, signal: AbortSignal): Promise<{ url: string; forbidsFrames: boolean }>;
        unmarked(url: string): string;
        fileName(url: string): string;
    };
    read(frame: Window & typeof globalThis, side: Check.Side, signal: AbortSignal): Promise<Omit<Check.Snapshot, 'isCutShort'>>;
    load(page: { url: string; forbidsFrames: boolean }, device: Check.Device, side: Check.Side, signal: AbortSignal): Promise<Check.Snapshot>;
    compare(without: Check.Snapshot, ours: Check.Snapshot, library: Check.Library): Check.Comparison;
    run(url: string, signal: AbortSignal, tell: (step: string) => void): Promise<Check.Report>;
    notes: {
        bytes(count: number): string;
        deviceName(device: Check.Device): string;
        format(view: Check.View): string;
        fault(fault: Check.Fault): string;
        ofRow(row: Check.Row, result: Check.Result, library: Check.Library): Check.Note[];
        isLeftAsItWas(row: Check.Row): boolean;
        /** Whether it has a copy that only delivery by the web server would send, and that is off. */
        needsServer(row: Check.Row, library: Check.Library): boolean;
        cautions(report: Check.Report): string[];
        limits(report: Check.Report): string[];
    };
    report(report: Check.Report, checkAgain: () => void): HTMLElement[];
    picker(field: HTMLInputElement, list: HTMLElement): () => Promise<string>;
};
