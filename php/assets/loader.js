// Loads images, frames, videos and backgrounds as they come near the viewport. docs/lazy-loading.md is its manual.
(() => {
    // An element with this ID is no setting.
    const api = (window.ferrotypeLoader = (Object.hasOwn(window, 'ferrotypeLoader') && window.ferrotypeLoader) || {});
    const { selector = '[data-ferrotype-lazy],.lazyload', rootMargin = '400px', maxDensity = 3 } = api;
    const saveData = navigator.connection?.saveData;
    const seen = new WeakSet();
    /** @type {Set<HTMLElement>} */
    const waiting = new Set();
    /** @type {WeakMap<Element, number>} The widest that each has been. */
    const widths = new WeakMap();

    /** @type {(element: Element, name: string) => boolean} */
    const emit = (element, name) => element.dispatchEvent(new Event(`ferrotype:${name}`, { bubbles: true }));
    const density = () => (saveData ? 1 : Math.min(devicePixelRatio, maxDensity));

    /** @type {(element: HTMLElement, url: string) => boolean} Any author can write `data-src`, so it must run no script. */
    const isSafe = (element, url) =>
        element.matches('img,source,video,audio') ||
        (element.matches('iframe') && /^https?:$/.test(Object.assign(document.createElement('a'), { href: url }).protocol));

    /** @type {(element: HTMLElement, name: string, value?: string) => void} */
    const set = (element, name, value = element.dataset[name]) => {
        if (value && value !== element.getAttribute(name) && (name !== 'src' || isSafe(element, value))) {
            element.setAttribute(name, value);
        }
    };

    /** @param {HTMLElement} element */
    function address(element) {
        const data = element.dataset;
        const pixels = (widths.get(element) ?? 0) * density();
        const custom = api.source?.(element, pixels);
        if (custom || !data.pattern) {
            return custom || (density() > 2 && data.srcRetina3x) || (density() > 1 && data.srcRetina) || data.src;
        }
        /** @type {{ size: number, slug?: string }[]} */
        const steps = JSON.parse(data.widths ?? `[${Math.ceil(pixels)}]`).map((/** @type {number} */ size) =>
            typeof size === 'object' ? size : { size },
        );
        steps.sort((a, b) => a.size - b.size);
        const step = steps.find(({ size }) => size >= pixels) ?? steps[steps.length - 1];
        return data.pattern.replace(/{{(size|width)}}/g, `${step.slug ?? step.size}`);
    }

    /** @param {HTMLElement} element */
    function apply(element) {
        const width = Math.max(element.offsetWidth, widths.get(element) ?? 0);
        widths.set(element, width);
        // The browser multiplies `sizes` by its own density.
        const auto = width && element.dataset.sizes === 'auto' && Math.floor((width * density()) / devicePixelRatio);
        const parent = element.parentElement?.matches('picture') ? element.parentElement : element;
        for (const part of [...parent.querySelectorAll(/** @type {'source'} */ (':scope>source')), element]) {
            set(part, 'sizes', auto ? `${auto}px` : part.dataset.sizes?.replace(/^auto$/, ''));
            set(part, 'srcset');
            set(part, 'src', part === element ? address(element) : undefined);
        }
    }

    /** @param {HTMLElement} element */
    function load(element) {
        if (element.matches('.lazyloading,.lazyloaded')) {
            return;
        }
        waiting.delete(element);
        nearness.unobserve(element);
        const data = element.dataset;
        if (element instanceof HTMLAnchorElement && data.srcset) {
            const image = new Image();
            [...element.attributes].forEach(({ name, value }) => name === 'href' || image.setAttribute(name, value));
            image.alt = element.textContent?.trim() ?? '';
            image.dataset.src = element.href;
            seen.add(image);
            element.replaceWith(image);
            load(image);
            return;
        }

        const finish = (/** @type {boolean} */ ok) => {
            element.classList.replace('lazyloading', ok ? 'lazyloaded' : 'lazyfailed');
            emit(element, ok ? 'loaded' : 'failed');
        };
        element.classList.remove('lazyload');
        element.classList.add('lazyloading');
        emit(element, 'loading');
        apply(element);
        if (data.pattern || data.sizes === 'auto' || api.source) {
            growth.observe(element);
        }

        let target = element;
        if (data.bg) {
            element.style.backgroundImage = `url("${CSS.escape(data.bg)}")`;
            target = Object.assign(new Image(), { src: data.bg });
        } else if (element instanceof HTMLVideoElement) {
            set(element, 'poster');
            set(element, 'preload');
            element.autoplay ||= 'autoplay' in data;
            // The visitor may have pressed play already.
            if (element.paused) {
                element.load();
            }
        }
        if (target.matches('iframe:not([src])')) {
            finish(false);
        } else if (target.matches('img,iframe')) {
            target.addEventListener('load', () => finish(true), { once: true });
            target.addEventListener('error', () => finish(false), { once: true });
        } else {
            finish(true);
        }
    }

    /** @type {(act: (element: HTMLElement) => void) => (entries: { target: Element }[]) => void} */
    const each = (act) => (entries) => entries.forEach(({ target }) => act(/** @type {HTMLElement} */ (target)));
    const growth = new ResizeObserver(each(apply));
    const nearness = new IntersectionObserver((all) => each(load)(all.filter((it) => it.isIntersecting)), { rootMargin });

    function scan() {
        for (const element of document.querySelectorAll(/** @type {'div'} */ (selector))) {
            if (!seen.has(element)) {
                seen.add(element);
                if (element.dataset.ratio) {
                    element.style.aspectRatio = `1/${element.dataset.ratio}`;
                }
                waiting.add(element);
                nearness.observe(element);
                emit(element, 'observed');
            }
        }
    }

    api.load = (element) => (element ? [element] : [...waiting]).forEach(load);
    addEventListener('beforeprint', () => api.load?.());
    new MutationObserver(scan).observe(document, { childList: true, subtree: true });
    scan();
})();
