/** The steps of a check, in order. */
(() => {
    'use strict';

    const { __, _n, sprintf } = wp.i18n;
    const { address, load, compare } = ferrotypeCheck;
    /** After this long the check goes on without the copies that are still queued, and says so. */
    const PREPARE_MS = 90000;
    /** A page asks for fitted copies of the sizes that exist, so new sizes can lead to more. */
    const PREPARE_ROUNDS = 3;

    /** @type {() => Check.Device[]} */
    const devices = () => [
        { name: 'phone', width: 393, height: 852, density: 3 },
        { name: 'desktop', width: 1440, height: 900, density: Math.min(devicePixelRatio, 2) },
    ];

    /** @param {Check.Fault} fault */
    const nameOf = ({ kind, row, subject, before, after }) => JSON.stringify([kind, row, subject, kind === 'heavier' || [before, after]]);

    class Run {
        /** @type {Check.Library} */
        library = { files: {}, pictures: {} };
        title = '';

        /**
         * @param {{ url: string, forbidsFrames: boolean }} page
         * @param {AbortSignal} signal
         * @param {(step: string) => void} tell
         */
        constructor(page, signal, tell) {
            this.page = page;
            this.signal = signal;
            this.tell = tell;
            this.deadline = Date.now() + PREPARE_MS;
        }

        /**
         * @template Answer
         * @param {string} route
         * @param {object} data
         * @returns {Promise<Answer>}
         */
        async ask(route, data) {
            return wp.apiFetch({ path: `/ferrotype/v1/check/${route}`, method: 'POST', data, signal: this.signal });
        }

        /**
         * @param {Check.Device} device
         * @param {Check.Side} side
         */
        async load(device, side) {
            const snapshot = await load(this.page, device, side, this.signal);
            /** @type {Check.Library} */
            const { files, pictures } = await this.ask('pictures', { urls: snapshot.urls, ids: snapshot.claimedIds });
            Object.assign(this.library.files, files);
            Object.assign(this.library.pictures, pictures);
            this.title = snapshot.title;
            return snapshot;
        }

        /**
         * The page as later visitors get it: its first view queues copies that are made for its boxes.
         *
         * @param {Check.Device} device
         * @param {string} step
         */
        async loadPrepared(device, step) {
            for (let round = 0; ; round++) {
                this.tell(step);
                const snapshot = await this.load(device, 'with');
                const shown = new Set(snapshot.urls.flatMap((url) => this.library.files[url]?.id ?? []));
                const ids = [...shown].filter((id) => this.library.pictures[id].is_queued);
                if (ids.length === 0 || round === PREPARE_ROUNDS || Date.now() > this.deadline) {
                    return snapshot;
                }
                for (let queued = ids.length; queued > 0 && Date.now() < this.deadline; ) {
                    /* translators: %d: a number of pictures */
                    this.tell(sprintf(_n('Making lighter copies for this page: %d picture to go…', 'Making lighter copies for this page: %d pictures to go…', queued, 'ferrotype'), queued));
                    const work = /** @type {Promise<{ queued: number }>} */ (this.ask('work', { ids }));
                    // The answer comes at once while another process works the queue, or the disk is full.
                    [{ queued }] = await Promise.all([work, new Promise((resolve) => setTimeout(resolve, 1000))]);
                }
            }
        }

        /**
         * @param {Check.Device} device
         * @returns {Promise<Check.Result>}
         */
        async check(device) {
            const steps = {
                phone: [__('Loading as a phone, with Ferrotype…', 'ferrotype'), __('Loading as a phone, without Ferrotype…', 'ferrotype')],
                desktop: [__('Loading as a desktop, with Ferrotype…', 'ferrotype'), __('Loading as a desktop, without Ferrotype…', 'ferrotype')],
            }[device.name];
            const ours = await this.loadPrepared(device, steps[0]);
            this.tell(steps[1]);
            const without = await this.load(device, 'without');
            const first = compare(without, ours, this.library);
            const facts = { device, density: ours.density, isCutShort: ours.isCutShort, isPartlyCached: without.hasOurMarkup };
            if (first.faults.length === 0) {
                return { ...first, ...facts };
            }
            // A fault counts only if it comes again, to the pixel, with the sides in the other order.
            this.tell(__('Something differs. Looking again, to be sure…', 'ferrotype'));
            const again = compare(await this.load(device, 'without'), await this.load(device, 'with'), this.library);
            const faults = again.faults.filter((fault) => first.faults.map(nameOf).includes(nameOf(fault)));
            const clearer = again.faults.some(({ kind }) => kind === 'heavier') && !faults.some(({ kind }) => kind === 'heavier') ? first : again;
            return { ...clearer, ...facts, faults, differs: clearer.differs || faults.length < first.faults.length };
        }
    }

    ferrotypeCheck.run = async (url, signal, tell) => {
        tell(__('Opening the page…', 'ferrotype'));
        const page = await address.reach(url, signal);
        const run = new Run(page, signal, tell);
        const results = [];
        for (const device of devices()) {
            results.push(await run.check(device));
        }
        return { url: page.url, title: run.title, wasRedirected: page.url !== url, library: run.library, results };
    };
})();
