/** What a loaded page has come to: its boxes, what they show, and the files that it fetched. */
(() => {
    'use strict';

    const { site, address } = ferrotypeCheck;
    const UNSEEN = 'script, style, link, meta, noscript, template, source, br, #wpadminbar';
    const IMAGE_NAME = /\.(jpe?g|png|gif|webp|avif|svg)(\?|$)/i;
    const TIMEOUT_MS = 15000;

    /** @typedef {Window & typeof globalThis} Frame */

    /** @param {string} url */
    const isFetchable = (url) => /^https?:/.test(url) && URL.canParse(url);

    /**
     * @param {Element} element
     * @returns {Check.Drawing['obstacle']}
     */
    function obstacleAround(element) {
        const classes = site.exclusions.map((name) => `.${CSS.escape(name.replace(/^\.+/, '') || '.')}`);
        if (classes.some((selector) => element.closest(selector))) {
            return 'excluded';
        }
        return element.closest('.skip-lazy, [data-skip-lazy], .rwp-not-responsive, [contenteditable]') ? 'skipped' : undefined;
    }

    /**
     * @param {HTMLImageElement} image
     * @returns {Check.Drawing['obstacle']}
     */
    function obstacleOf(image) {
        if (image.hasAttribute('data-ferrotype')) {
            return undefined;
        }
        if (image.closest('picture')) {
            return 'picture';
        }
        const fetchers = image.ownerDocument.querySelectorAll('link[as=image], video[poster], [style*="url("]:not([data-ferrotype])');
        const fetched = [...fetchers].flatMap((it) => ['href', 'imagesrcset', 'poster', 'style'].map((name) => it.getAttribute(name))).join(' ');
        const paths = `${image.src} ${image.srcset}`.match(/(?<=\/\/[^/\s]+)\/[^\s?#]+/g) ?? [];
        if (paths.some((path) => fetched.includes(path))) {
            return 'shared';
        }
        // In WooCommerce's gallery, `data-src` is the file to zoom into.
        if (image.matches(':is([data-src], [data-lazy-src], [data-srcset]):not([data-large_image])')) {
            return 'loader';
        }
        return image.ownerDocument.querySelector('meta[name=ferrotype-check][data-whole-page]') ? undefined : 'outside';
    }

    /**
     * @param {HTMLImageElement} image
     * @param {CSSStyleDeclaration} style
     * @returns {Check.Drawing[]}
     */
    function imageOf(image, style) {
        const url = image.complete && isFetchable(image.currentSrc) ? image.currentSrc : '';
        // A link resolves an address, and takes a malformed one without failing.
        const waiting = image.dataset.src ?? image.dataset.lazySrc;
        const named = [image.src, url, waiting ? Object.assign(image.ownerDocument.createElement('a'), { href: waiting }).href : ''].find(isFetchable);
        const fit = /contain|scale-down/.test(style.objectFit) ? 'contain' : 'cover';
        const isStandIn = image.hasAttribute('data-ferrotype-stand-in');
        const edge = (/** @type {string} */ side) => parseFloat(style.getPropertyValue(`padding-${side}`)) + parseFloat(style.getPropertyValue(`border-${side}-width`)) || 0;
        const edges = [edge('left') + edge('right'), edge('top') + edge('bottom')];
        return named ? [{ url, named, fit, edges, isStandIn, obstacle: obstacleAround(image) ?? obstacleOf(image) }] : [];
    }

    /**
     * @param {Element} element
     * @param {CSSStyleDeclaration} style
     * @param {Set<string>} fetched Of an `image-set()`, the browser has fetched one.
     * @returns {Check.Drawing[]}
     */
    function backgroundsOf(element, style, fetched) {
        const urls = [...style.backgroundImage.matchAll(/url\("(https?:[^"]+)"\)/g)].map((match) => match[1]);
        const drawn = urls.filter((url) => fetched.has(url));
        const fit = style.backgroundSize === 'cover' || style.backgroundSize === 'contain' ? style.backgroundSize : 'natural';
        const obstacle = obstacleAround(element) ?? (element.getAttribute('style')?.includes('url(') ? 'background' : 'stylesheet');
        return (style.backgroundImage.includes('image-set(') ? drawn.slice(0, 1) : drawn).map((url) => ({ url, named: url, fit, obstacle }));
    }

    /**
     * The wrapper of the setting `markup` has no box. A form's fields hide its properties, such as `children`.
     *
     * @param {Element} element
     * @returns {Element[]}
     */
    function childrenOf(element) {
        const children = element.localName === 'svg' ? [] : [...Reflect.get(Element.prototype, 'children', element)];
        return children
            .filter((child) => !Element.prototype.matches.call(child, UNSEEN))
            .flatMap((child) => (child.localName === 'picture' ? childrenOf(child) : [child]));
    }

    /**
     * Offsets leave transforms out, and with them most of what sliders and animations do.
     *
     * @param {HTMLElement} element
     */
    function placeOf(element) {
        let [left, top] = [0, 0];
        for (let box = element; box; box = /** @type {HTMLElement} */ (box.offsetParent)) {
            left += box.offsetLeft ?? 0;
            top += box.offsetTop ?? 0;
        }
        return [left, top];
    }

    /**
     * @param {Frame} frame
     * @param {Set<string>} fetched
     */
    function boxReader(frame, fetched) {
        /**
         * @param {HTMLElement} element
         * @param {number[]} origin
         * @returns {Check.Box}
         */
        return function read(element, origin) {
            const style = frame.getComputedStyle(element);
            const [width, height] = [element.offsetWidth ?? 0, element.offsetHeight ?? 0];
            const place = width || height ? placeOf(element) : origin;
            const isImage = element.localName === 'img';
            const styles = [style, ...(width ? ['::before', '::after'].map((part) => frame.getComputedStyle(element, part)) : [])];
            // Generated classes have digits, and lazy loaders tell their progress in classes.
            const classes = isImage ? [] : [...element.classList].filter((name) => !/\d|lazy/.test(name)).sort();
            const words = [...element.childNodes].map((node) => (node.nodeType === Node.TEXT_NODE ? node.nodeValue : ''));
            const inline = element.getAttribute('style') ?? '';
            const isPlacedByScript = /(^|[;\s])(margin-)?(left|top|right|inset)\s*:/.test(inline);
            return {
                name: [element.localName, ...classes].join('.'),
                text: `${words.join('').replace(/\s+/g, ' ').trim()}|${inline.match(/display:\s*(\w+)/)?.[1]}|${element.hasAttribute('hidden')}`,
                width,
                height,
                offset: isPlacedByScript || style.position === 'sticky' ? null : [place[0] - origin[0], place[1] - origin[1]],
                drawings: [
                    ...(isImage ? imageOf(/** @type {HTMLImageElement} */ (element), style) : []),
                    ...styles.flatMap((each) => backgroundsOf(element, each, fetched)),
                ],
                children: childrenOf(element).map((child) => read(/** @type {HTMLElement} */ (child), place)),
            };
        };
    }

    /** @type {(box: Check.Box) => Check.Drawing[]} */
    const drawingsIn = (box) => [...box.drawings, ...box.children.flatMap(drawingsIn)];

    /** @type {(frame: Frame) => (PerformanceResourceTiming & { contentType?: string })[]} */
    const entriesOf = (frame) => /** @type {PerformanceResourceTiming[]} */ (frame.performance.getEntriesByType('resource'));

    /**
     * An `img` that has a `srcset` reports its size divided by the density that it was chosen for. A new one does not.
     *
     * @param {Frame} frame
     * @param {string} url
     * @returns {Promise<[number, number] | undefined>}
     */
    function pixelsOf(frame, url) {
        return new Promise((resolve) => {
            const image = new frame.Image();
            image.onload = () => resolve(image.naturalWidth ? [image.naturalWidth, image.naturalHeight] : undefined);
            image.onerror = () => resolve([0, 0]);
            image.src = url;
            setTimeout(resolve, TIMEOUT_MS);
        });
    }

    /**
     * A file that a stylesheet or a script names has kept its address. So a cache may have answered, which can report
     * no length, and the web server may have sent a copy to the page that is to have none. It is then fetched anew.
     *
     * @param {Frame} frame
     * @param {ReturnType<entriesOf>[number]} entry
     * @param {Check.Side} side
     * @returns {Promise<Check.File>}
     */
    async function weigh(frame, entry, side) {
        const url = new URL(entry.name);
        const mayBeCopy = side === 'without' && site.gatedFolder !== null && url.pathname.startsWith(encodeURI(site.gatedFolder));
        if (url.origin === location.origin && url.search === '' && (mayBeCopy || !entry.encodedBodySize)) {
            url.search = `ferrotype-check=${Date.now()}${side === 'without' ? '&original' : ''}`;
            await pixelsOf(frame, url.href);
        }
        const { encodedBodySize, contentType } = entriesOf(frame).find(({ name }) => name === url.href) ?? entry;
        return { bytes: encodedBodySize || null, type: contentType ?? '' };
    }

    ferrotypeCheck.read = async (frame, side, signal) => {
        const page = frame.document;
        const entries = entriesOf(frame).filter(({ name }) => isFetchable(name));
        const body = boxReader(frame, new Set(entries.map(({ name }) => name)))(page.body, [0, 0]);
        const drawings = drawingsIn(body);
        const drawn = new Set(drawings.map(({ url }) => url));
        const images = entries.filter(({ name, initiatorType, contentType, responseStatus }) => {
            const isImage = contentType ? contentType.startsWith('image/') : initiatorType === 'img' || IMAGE_NAME.test(name);
            const isErrorPage = responseStatus >= 400;
            return !isErrorPage && (drawn.has(name) || (isImage && !['fetch', 'xmlhttprequest', 'other'].includes(initiatorType)));
        });
        // A file that is listed twice came from a cache the second time.
        const once = images.filter((entry) => images.find(({ name }) => address.unmarked(name) === address.unmarked(entry.name)) === entry);
        /** @type {Map<string, Check.File>} */
        const files = new Map(await Promise.all(once.map(async (entry) => /** @type {const} */ ([address.unmarked(entry.name), await weigh(frame, entry, side)]))));
        await Promise.all(
            drawings.map(async (drawing) => {
                drawing.pixels = drawing.url ? await pixelsOf(frame, drawing.url) : undefined;
                drawing.url = address.unmarked(drawing.url);
                drawing.named = address.unmarked(drawing.named);
            }),
        );
        signal.throwIfAborted();
        return {
            title: page.title,
            density: frame.devicePixelRatio,
            body,
            files,
            urls: [...new Set([...files.keys(), ...drawings.flatMap(({ url, named }) => [url, named])])].filter(Boolean),
            claimedIds: [...page.images].flatMap((image) => Number(image.className.match(/\bwp-image-(\d{1,15})\b/)?.[1]) || []),
            // That is all that a browser tells of another site's script, such as an advert's.
            errors: [...(Reflect.get(frame, 'ferrotypeErrors') ?? [])].map(String).filter((message) => message !== 'Script error.'),
            hasOurMarkup: page.querySelector('img[data-ferrotype]') !== null,
        };
    };
})();
