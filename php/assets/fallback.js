// Puts an image back as WordPress wrote it when one of our files fails, or when a script has given it another `src`.
// It also clears the placeholder. Pages get it inline, as fallback.min.js, which `make format` writes.
{
    const images = Image.prototype;
    const decode = images.decode;
    // The copy of sea.jpg is sea-jpg.avif, or sea-jpg-1.avif if that name was taken. A fitted one is as in
    // sea-jpg-1024w-dense.avif.
    const copies = /-(jpe?g|png|gif|webp)(-\d+w?|-dense)*\.(avif|webp)/gi;

    /**
     * @param {HTMLImageElement} image
     * @param {boolean} [failed]
     * @param {Event} [event]
     */
    const mend = (image, failed, event) => {
        // How many candidates are core's or, if none is, the name in `src`. See src/markup/write/marks.rs.
        const mark = image.dataset?.ferrotype;
        // A lazy loader, which has moved `srcset` to an attribute of its own, may leave a stand-in in `src`.
        if (mark && (failed || !(+mark || image.getAttribute('src')?.includes(`/${mark}`) || /-srcset=/.test(image.outerHTML)))) {
            for (const part of /** @type {Iterable<HTMLImageElement>} */ (image.closest('picture')?.children ?? [image])) {
                // The script that set `src` may have set a `srcset` of its own.
                if (failed ? part.srcset : part.srcset?.match(copies)) {
                    const cores = `${part.srcset.split(', ', +mark)}`.replace(copies, '.$1');
                    part.srcset = cores === part.srcset ? '' : cores;
                    // The page's own handlers hear only of the file that comes next.
                    event?.stopPropagation();
                }
            }
        }
        const clear = () => (image.style.background = '');
        if (mark && image.naturalWidth && /webp;/.test(image.style.cssText)) {
            decode.call(image).then(clear, clear);
        }
    };

    // Setting `src` brings another `load`, even while `srcset` overrules it.
    for (const type of ['load', 'error']) {
        document.addEventListener(type, (event) => mend(/** @type {HTMLImageElement} */ (event.target), type === 'error', event), true);
    }
    // A script that sets `src` and waits for `decode` must get the new picture. Mending later would reject its promise.
    images.decode = function () {
        mend(this);
        return decode.call(this);
    };
    // Chromium sends no `error` for a file that it chose because the box changed, as `sizes="auto"` makes it do.
    // This also finds what failed earlier, if an optimiser has moved this script to the end of the page.
    new PerformanceObserver((fetched) => {
        for (const image of document.images) {
            if (fetched.getEntriesByName(image.currentSrc)[0]) {
                mend(image, image.complete && !image.naturalWidth);
            }
        }
    }).observe({ type: 'resource', buffered: true });
}
