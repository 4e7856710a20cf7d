// Puts players and social posts in place when they are clicked, and fetches fragments when they are due.
(() => {
    const EMBED = '[data-ferrotype-embed]';
    const seen = new WeakSet();
    const started = new WeakSet();

    /**
     * Unlike `innerHTML`, this lets the scripts in it run.
     *
     * @param {string} html
     */
    const parse = (html) => document.createRange().createContextualFragment(html);

    /**
     * @param {HTMLElement} control The poster or button.
     * @param {HTMLTemplateElement} template What follows it.
     */
    function reveal(control, template) {
        const content = document.importNode(template.content, true);
        const frame = content.querySelector('iframe');
        if (frame && control.matches('.ferrotype-player')) {
            const address = new URL(frame.src);
            address.searchParams.set('autoplay', '1');
            Object.assign(frame, { src: address.href, loading: 'eager', allow: `autoplay; ${frame.allow}` });
        }
        const focus = frame ?? /** @type {HTMLElement} */ (control.parentElement);
        template.replaceWith(content);
        control.remove();
        if (!frame) {
            focus.tabIndex = -1;
            // A site's script turns every one of its quotations into a post.
            const script = CSS.escape(control.dataset.ferrotypeEmbed ?? '');
            document.querySelectorAll(`[data-ferrotype-embed="${script}"]`).forEach((other) => other.remove());
        }
        focus.focus({ preventScroll: true });
    }

    document.addEventListener('click', (event) => {
        const control = event.target instanceof Element ? event.target.closest(EMBED) : null;
        const template = control?.nextElementSibling;
        // Any author can write the control's attribute, but WordPress lets only trusted ones write a `template`.
        const isOurs = control instanceof HTMLElement && template instanceof HTMLTemplateElement;
        if (isOurs && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
            event.preventDefault();
            reveal(control, template);
        }
    });

    /**
     * On any failure the link stays, and leads to the page with its fragments in place.
     *
     * @param {HTMLElement} standIn
     */
    async function fetchFragment(standIn) {
        if (started.has(standIn)) {
            return;
        }
        started.add(standIn);
        const address = new URL(location.href);
        address.searchParams.set('ferrotype_fragment', standIn.dataset.ferrotypeFragment ?? '');
        standIn.ariaBusy = 'true';
        const response = await fetch(address).catch(() => null);
        // A cache that ignores the query would answer with the whole page.
        const html = response?.ok && response.headers.has('X-Ferrotype-Fragment') ? await response.text() : null;
        standIn.ariaBusy = 'false';
        if (html !== null) {
            const parent = standIn.parentElement;
            standIn.replaceWith(parse(html));
            parent?.dispatchEvent(new Event('ferrotype:fragment', { bubbles: true }));
            scan();
        }
    }

    const nearness = new IntersectionObserver(
        (entries) => {
            for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
                fetchFragment(/** @type {HTMLElement} */ (target));
            }
        },
        { rootMargin: '600px' },
    );

    /** @returns {HTMLElement[]} */
    const standIns = () => [...document.querySelectorAll(/** @type {'div'} */ ('[data-ferrotype-fragment]'))];

    function scan() {
        for (const standIn of standIns().filter((element) => !seen.has(element))) {
            seen.add(standIn);
            if (standIn.dataset.media) {
                const query = matchMedia(standIn.dataset.media);
                query.onchange = () => fetchFragment(standIn);
                if (query.matches) {
                    fetchFragment(standIn);
                }
            } else {
                nearness.observe(standIn);
            }
        }
    }

    /** A link to `#comment-7` names something that is not there yet. */
    async function followHash() {
        const target = () => document.getElementById(location.hash.slice(1));
        if (location.hash.length > 1 && !target()) {
            await Promise.all(standIns().filter((standIn) => !standIn.dataset.media).map(fetchFragment));
            target()?.scrollIntoView();
        }
    }

    addEventListener('hashchange', followHash);
    followHash();
    scan();
})();
