/** Loads one side of a page in an unseen frame, and goes through it as a visitor would. */
(() => {
    'use strict';

    const { __ } = wp.i18n;
    const TIMEOUT_MS = 60000;
    const PAUSE_MS = 80;
    /** A page that fetches more as it is scrolled has no end. */
    const MAX_SCREENS = 80;
    const QUIET_ROUNDS = 4;
    const LOADER_ROUNDS = 15;
    const MAX_ROUNDS = 250;

    /** @typedef {Window & typeof globalThis} Frame */

    const tooSlow = () => new Error(__('The page took too long to load. Try again in a moment.', 'ferrotype'));

    /** @param {Check.Device} device */
    function createFrame({ width, height, density }) {
        const frame = document.createElement('iframe');
        Object.assign(frame, { name: `ferrotype-check-${Date.now()}`, className: 'ferrotype-check-frame', inert: true, scrolling: 'no' });
        // The page may not leave the frame, open windows or ask questions.
        frame.setAttribute('sandbox', 'allow-scripts allow-same-origin');
        frame.allow = "autoplay 'none'";
        // Where a browser hands `zoom` on to the frame's page, that page has another density.
        const zoom = density / devicePixelRatio;
        // Only what lies within the window counts as seen, and so gets loaded.
        const scale = Math.min(200 / width, 200 / height) / zoom;
        Object.assign(frame.style, { width: `${width}px`, height: `${height}px`, zoom, transform: `scale(${scale})` });
        document.body.append(frame);
        // Some enlarge the frame instead.
        if (Math.abs((frame.contentWindow?.innerWidth ?? width) - width) > 1) {
            Object.assign(frame.style, { zoom: 1, transform: `scale(${scale * zoom})` });
        }
        return frame;
    }

    /**
     * See php/src/Admin/Check/Load.php.
     *
     * @param {HTMLIFrameElement} frame
     * @param {string} url
     * @param {Check.Side} side
     * @param {AbortSignal} signal
     */
    function navigate(frame, url, side, signal) {
        const form = Object.assign(document.createElement('form'), { method: 'post', action: url, target: frame.name, hidden: true });
        for (const [name, value] of Object.entries({ ferrotype_check: side, ferrotype_check_nonce: ferrotypeCheck.site.nonce })) {
            form.append(Object.assign(document.createElement('input'), { type: 'hidden', name, value }));
        }
        document.body.append(form);
        return new Promise((resolve, reject) => {
            frame.addEventListener('load', () => frame.contentDocument?.URL !== 'about:blank' && resolve(null));
            // A policy of wp-admin's own can stop the form or the frame.
            document.addEventListener('securitypolicyviolation', (event) => /^(frame-src|form-action)/.test(event.effectiveDirective) && reject(unframable()), { signal });
            signal.addEventListener('abort', () => reject(signal.reason));
            setTimeout(() => reject(tooSlow()), TIMEOUT_MS);
            form.submit();
        }).finally(() => form.remove());
    }

    const unframable = () =>
        new Error(
            __('The site forbids showing its pages in a frame, even to itself, and the check needs one. In your security plugin or at your host, set X-Frame-Options to SAMEORIGIN, and let the Content Security Policy allow frames from \'self\'.', 'ferrotype'),
        );

    /**
     * A tab that is not in front draws nothing, so this waits until it is.
     *
     * @param {AbortSignal} signal
     * @param {number} [milliseconds]
     */
    async function pause(signal, milliseconds = 0) {
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, milliseconds)));
        signal.throwIfAborted();
    }

    /**
     * @param {Frame} frame
     * @param {AbortSignal} signal
     * @returns {Promise<boolean>} Whether it reached the end.
     */
    async function scrollThrough(frame, signal) {
        const isPastEnd = (/** @type {number} */ screens) => screens * frame.innerHeight >= frame.document.documentElement.scrollHeight;
        let screens = 0;
        for (; !isPastEnd(screens) && screens < MAX_SCREENS; screens++) {
            frame.scrollTo({ top: screens * frame.innerHeight, behavior: 'instant' });
            await pause(signal);
            // Lazy loaders look only so often.
            await pause(signal, PAUSE_MS);
        }
        return isPastEnd(screens);
    }

    /**
     * A lazy loader's script may have looked up too seldom to see a picture go by. This stays with each such picture.
     *
     * @param {Frame} frame
     * @param {AbortSignal} signal
     */
    async function waitForLoaders(frame, signal) {
        const isWaiting = (/** @type {HTMLImageElement} */ image) => {
            const { left, right } = image.getBoundingClientRect();
            const hasFile = /^https?:/.test(image.currentSrc) || !image.complete;
            return !hasFile && right > 0 && left < frame.innerWidth && image.getAttributeNames().some((name) => /^data-.*src/.test(name));
        };
        let patience = MAX_ROUNDS;
        for (const image of [...frame.document.images]) {
            for (let round = 0; round < LOADER_ROUNDS && patience > 0 && isWaiting(image); round++, patience--) {
                // Some wake only when the page moves.
                frame.scrollTo({ top: frame.scrollY + image.getBoundingClientRect().top - 100 - round, behavior: 'instant' });
                await pause(signal, PAUSE_MS);
            }
        }
        frame.scrollTo({ top: 0, behavior: 'instant' });
    }

    /**
     * Scrolling does not reach the later slides of a slider. A hidden picture has no box, and no visitor fetches it.
     *
     * @param {Document} page
     */
    function loadTheRest(page) {
        for (const image of page.images) {
            if (image.loading === 'lazy' && !image.complete && !image.currentSrc && image.offsetWidth > 0) {
                // `auto` holds only for a lazy image, and it also keeps the file from deciding the box.
                if (/^auto\b/.test(image.sizes)) {
                    const { contain, containIntrinsicSize } = getComputedStyle(image);
                    Object.assign(image.style, { contain, containIntrinsicSize });
                    image.sizes = `${image.offsetWidth}px`;
                }
                image.loading = 'eager';
            }
        }
    }

    /**
     * Waits until the pictures are there, and nothing has been fetched or has grown for a while.
     *
     * @param {Frame} frame
     * @param {AbortSignal} signal
     */
    async function settle(frame, signal) {
        const page = frame.document;
        const isLoading = () => page.fonts.status === 'loading' || [...page.images].some((image) => !image.complete && image.offsetWidth > 0);
        let [quiet, before] = [0, ''];
        for (let round = 0; round < MAX_ROUNDS && quiet < QUIET_ROUNDS; round++) {
            loadTheRest(page);
            await pause(signal, PAUSE_MS);
            const files = frame.performance.getEntriesByType('resource').filter((entry) => !/fetch|xml|beacon/.test(Reflect.get(entry, 'initiatorType')));
            const state = `${files.length} ${page.documentElement.scrollHeight}`;
            quiet = state === before && !isLoading() ? quiet + 1 : 0;
            before = state;
        }
        if (isLoading()) {
            throw tooSlow();
        }
    }

    /**
     * An address with a query could not be made new for this load. Asking for it as data drops it from Chromium's
     * memory of images, so that the next load does not prefer it.
     *
     * @param {Check.Snapshot['files']} files
     * @param {Document} page
     */
    function forget(files, page) {
        const offered = [...page.querySelectorAll('[srcset]')].map((element) => element.getAttribute('srcset')).join(' ');
        const urls = [...files.keys()].filter((url) => url.includes('?') && offered.includes(url));
        return Promise.allSettled(urls.map((url) => fetch(url, { mode: 'no-cors', cache: 'force-cache', signal: AbortSignal.timeout(5000) })));
    }

    ferrotypeCheck.load = async ({ url, forbidsFrames }, device, side, signal) => {
        signal.throwIfAborted();
        const element = createFrame(device);
        try {
            await navigate(element, url, side, signal);
            const page = element.contentDocument;
            const hasLeft = () => new Error(__('The page sent the browser somewhere else, so it cannot be checked.', 'ferrotype'));
            if (!page) {
                throw forbidsFrames ? unframable() : hasLeft();
            }
            if (!page.querySelector(`meta[name=ferrotype-check][content=${side}]`)) {
                throw new Error(
                    __('The site did not send the page that the check asked for. Reload this screen, in case your login has expired. If that does not help, the page belongs to another site or is not made by the theme, or a firewall is in the way.', 'ferrotype'),
                );
            }
            const frame = /** @type {Frame} */ (element.contentWindow);
            element.classList.add('is-loaded');
            const visit = async () => {
                const isCutShort = !(await scrollThrough(frame, signal));
                await waitForLoaders(frame, signal);
                await settle(frame, signal);
                return { ...(await ferrotypeCheck.read(frame, side, signal)), isCutShort };
            };
            const snapshot = await visit().finally(() => {
                if (element.contentDocument !== page) {
                    throw hasLeft();
                }
            });
            await forget(snapshot.files, page);
            return snapshot;
        } finally {
            element.remove();
        }
    };
})();
