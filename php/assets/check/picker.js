/** The choice of a page: the front page and the newest posts, those that a search finds, or an address. */
(() => {
    'use strict';

    const { __, _n, sprintf } = wp.i18n;
    const { address, site } = ferrotypeCheck;
    const TYPING_MS = 250;

    /** @typedef {{ title: string, url: string }} Page */

    /** @param {string} words */
    async function search(words) {
        const query = new URLSearchParams({ search: words, type: 'post', per_page: words ? '8' : '3', _fields: 'title,url' });
        /** @type {Page[]} */
        const found = await wp.apiFetch({ path: `/wp/v2/search?${query}` });
        // Titles come as HTML. A parsed document runs and fetches nothing.
        const text = (/** @type {string} */ html) => new DOMParser().parseFromString(html, 'text/html').body.textContent;
        return found.map(({ title, url }) => ({ url, title: text(title) || __('(no title)', 'ferrotype') }));
    }

    /** @type {(page: Page, index: number) => HTMLElement} */
    function option({ title, url }, index) {
        const label = document.createElement('label');
        label.append(Object.assign(document.createElement('input'), { type: 'radio', name: 'page', value: url, checked: index === 0 }), title);
        return label;
    }

    // The function that this returns gives the address that is chosen.
    ferrotypeCheck.picker = (field, list) => {
        const front = { title: __('Front page', 'ferrotype'), url: site.home };
        const chosen = () => /** @type {HTMLInputElement | null} */ (list.querySelector(':checked'))?.value;
        /** The words that the list is, or is about to be, for. */
        let listed = '';
        let timer = 0;

        /** @param {string} words */
        async function fill(words) {
            listed = words;
            if (address.isAddress(words)) {
                list.replaceChildren();
                return;
            }
            if (!words) {
                list.replaceChildren(option(front, 0));
            }
            const pages = await search(words).catch(() => null);
            if (words !== listed) {
                return;
            }
            if (!words) {
                const others = (pages ?? []).filter(({ url }) => url !== front.url);
                list.replaceChildren(list.children[0], ...others.map((page) => option(page, 1)));
                return;
            }
            const nothing = pages ? __('No page matches.', 'ferrotype') : __('The search failed. Paste the page’s address instead.', 'ferrotype');
            list.replaceChildren(...(pages?.length ? pages.map(option) : [nothing]));
            /* translators: %d: a number of pages */
            wp.a11y.speak(pages?.length ? sprintf(_n('%d page found.', '%d pages found.', pages.length, 'ferrotype'), pages.length) : nothing);
        }

        let filling = fill('');
        const update = () => {
            clearTimeout(timer);
            filling = field.value.trim() === listed ? filling : fill(field.value.trim());
        };
        field.addEventListener('input', () => {
            clearTimeout(timer);
            timer = window.setTimeout(update, address.isAddress(field.value.trim()) ? 0 : TYPING_MS);
        });

        return async () => {
            update();
            await (listed && filling);
            const text = address.isAddress(listed) ? listed : chosen();
            if (!text) {
                throw new Error(__('No page matches. Try other words, or paste the page’s address.', 'ferrotype'));
            }
            return address.ofThisSite(text);
        };
    };
})();
