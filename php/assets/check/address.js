/** Which addresses can be checked, and where one leads. Each refusal is an `Error` in words for the owner. */
(() => {
    'use strict';

    const { __, sprintf } = wp.i18n;
    const TIMEOUT_MS = 45000;
    const root = new URL(ferrotypeCheck.site.root);

    /** @param {string} host */
    const bare = (host) => host.replace(/^www\./, '');

    /** @param {string} text */
    function isAddress(text) {
        const isOurs = bare(text.toLowerCase()).startsWith(bare(root.host));
        return isOurs || /^([a-z][a-z\d+.-]*:\/\/|\/|\?|www\.|[\w-]+(\.[\w-]+)*\.[a-z]{2,}(:\d+)?(\/|$))/i.test(text);
    }

    /** @param {string} text */
    function parse(text) {
        try {
            return new URL(/^([a-z][a-z\d+.-]*:\/\/|\/|\?)/i.test(text) ? text : `//${text}`, root);
        } catch {
            throw new Error(__('That is not a valid address.', 'ferrotype'));
        }
    }

    /** @param {string} text */
    function ofThisSite(text) {
        const url = parse(text);
        if (!/^https?:$/.test(url.protocol) || bare(url.host) !== bare(root.host) || !`${url.pathname}/`.startsWith(root.pathname)) {
            /* translators: %s: the site's address */
            throw new Error(sprintf(__('That address is on another site. Only pages of %s can be checked.', 'ferrotype'), root.href));
        }
        if (/\/wp-(admin(\/|$)|login\.php)/.test(url.pathname)) {
            throw new Error(__('That is an admin or login screen. Choose a page that visitors see.', 'ferrotype'));
        }
        // Behind a proxy, or with FORCE_SSL_ADMIN, the stored address may say http for a site that has https too.
        if (root.host !== location.host) {
            throw new Error(
                sprintf(
                    /* translators: 1: the site's address, 2: the address of wp-admin */
                    __('The site is at %1$s and this screen is at %2$s. A browser does not let one look into the other, so the check cannot run here.', 'ferrotype'),
                    root.origin,
                    location.origin,
                ),
            );
        }
        return `${location.origin}${url.pathname}${url.search}`;
    }

    /**
     * @param {string} url
     * @param {AbortSignal} signal
     */
    async function request(url, signal) {
        const limit = AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]);
        /** @type {RequestInit} */
        const options = { mode: 'same-origin', cache: 'no-store', headers: { Accept: 'text/html' }, signal: limit };
        try {
            const response = await fetch(url, options);
            // The page asks for its fitted copies as it ends.
            await (isPage(response) ? response.arrayBuffer() : response.body?.cancel());
            return response;
        } catch {
            if (limit.aborted) {
                throw new Error(__('The page took too long to load. Try again in a moment.', 'ferrotype'));
            }
            const first = await fetch(url, { ...options, redirect: 'manual' }).catch(() => null);
            throw new Error(
                first?.type === 'opaqueredirect'
                    ? __('That address redirects to another site, or in a circle, so it cannot be checked.', 'ferrotype')
                    : __('The site did not answer. Check your connection and try again.', 'ferrotype'),
            );
        }
    }

    /** @param {Response} response */
    const isPage = (response) => /html/i.test(response.headers.get('Content-Type') ?? '');

    /**
     * Follows redirects, which a frame's POST would not survive.
     *
     * @param {string} url
     * @param {AbortSignal} signal
     */
    async function reach(url, signal) {
        const response = await request(url, signal);
        if (response.status === 404) {
            throw new Error(__('There is no page at that address (error 404).', 'ferrotype'));
        }
        if (!response.ok) {
            /* translators: %d: an HTTP status, such as 500 */
            throw new Error(sprintf(__('The site answered with error %d instead of the page.', 'ferrotype'), response.status));
        }
        if (!isPage(response)) {
            throw new Error(__('That address is a file or a feed, not a page.', 'ferrotype'));
        }
        const policy = response.headers.get('Content-Security-Policy') ?? '';
        const forbidsFrames = /deny/i.test(response.headers.get('X-Frame-Options') ?? '') || /frame-ancestors(?![^;]*'self')|sandbox/i.test(policy);
        return { url: ofThisSite(response.url), forbidsFrames };
    }

    ferrotypeCheck.address = {
        isAddress,
        ofThisSite,
        reach,
        // See php/src/Admin/Check/FreshAddresses.php.
        unmarked: (url) => url.replace(/#.*/, '').replace(/\?ferrotype-check=\w+(&original)?$/, ''),
        fileName(url) {
            const name = new URL(url).pathname.split('/').pop() ?? '';
            try {
                return decodeURIComponent(name);
            } catch {
                return name;
            }
        },
    };
})();
