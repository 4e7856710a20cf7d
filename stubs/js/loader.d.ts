// What php/assets/loader.js reads from the page and offers to it.

interface Window {
    ferrotypeLoader?: {
        selector?: string;
        rootMargin?: string;
        maxDensity?: number;
        source?: (element: HTMLElement, pixels: number) => string | undefined;
        load?: (element?: HTMLElement) => void;
    };
}

interface Navigator {
    connection?: { saveData?: boolean };
}
