/** An image's Optimise and Exclude buttons, in the list, the media dialog and the edit screen. */
(() => {
    'use strict';

    /** @typedef {{ html: string, is_waiting: boolean }} Answer */

    const { __, sprintf } = wp.i18n;
    const WAIT_MS = 2000;
    const EXCLUSION = '.ferrotype-exclusion';

    /**
     * @param {ParentNode} root
     * @param {string} id
     */
    const summariesIn = (root, id) => root.querySelectorAll(`.ferrotype-summary[data-id="${id}"]`);

    /** @param {string} html */
    function parse(html) {
        const template = document.createElement('template');
        template.innerHTML = html;
        return template;
    }

    /**
     * The media dialog draws an image's details from its own copy each time that they are opened.
     *
     * @param {string} id
     * @param {string} html
     */
    function updateDialog(id, html) {
        const compat = wp.media?.attachment?.(id).get('compat');
        if (compat) {
            const fields = parse(compat.meta);
            summariesIn(fields.content, id).forEach((summary) => summary.replaceWith(parse(html).content));
            compat.meta = fields.innerHTML;
        }
    }

    /**
     * @param {string} id
     * @param {string} html
     */
    function show(id, html) {
        for (const old of summariesIn(document, id)) {
            const summary = /** @type {HTMLElement} */ (parse(html).content.firstElementChild);
            const hadFocus = old.contains(document.activeElement);
            const wasOnExclusion = document.activeElement?.matches(EXCLUSION);
            old.replaceWith(summary);
            if (hadFocus) {
                // A second press then takes the first one back.
                /** @type {HTMLElement} */ ((wasOnExclusion && summary.querySelector(EXCLUSION)) || summary).focus();
            }
            wp.a11y.speak(summary.innerText);
        }
        updateDialog(id, html);
    }

    /** @param {string} id */
    async function optimise(id) {
        const path = `/ferrotype/v1/optimise/${id}`;
        /** @type {Answer} */
        let answer = await wp.apiFetch({ path, method: 'POST' });
        while (answer.is_waiting) {
            await new Promise((resolve) => setTimeout(resolve, WAIT_MS));
            answer = await wp.apiFetch({ path: `${path}/work`, method: 'POST' });
        }
        show(id, answer.html);
    }

    /**
     * @param {string} id
     * @param {boolean} isExcluded
     */
    async function setExcluded(id, isExcluded) {
        /** @type {{ html: string }} */
        const { html } = await wp.apiFetch({ path: '/ferrotype/v1/check/exclusion', method: 'POST', data: { id, is_excluded: isExcluded } });
        show(id, html);
    }

    /** @param {HTMLButtonElement} button */
    async function press(button) {
        const summary = /** @type {HTMLElement} */ (button.closest('.ferrotype-summary'));
        const id = String(summary.dataset.id);
        const isExclusion = button.matches(EXCLUSION);
        const label = button.textContent;
        // A disabled button would lose the focus.
        button.ariaDisabled = 'true';
        button.textContent = isExclusion ? __('Saving…', 'ferrotype') : __('Optimising…', 'ferrotype');
        wp.a11y.speak(button.textContent);
        summary.querySelector('[role="alert"]')?.remove();
        try {
            await (isExclusion ? setExcluded(id, button.value === 'exclude') : optimise(id));
        } catch (error) {
            /* translators: %s: an error message */
            const textContent = sprintf(__('The request failed: %s', 'ferrotype'), /** @type {Error} */ (error).message);
            summary.append(Object.assign(document.createElement('p'), { role: 'alert', textContent }));
            Object.assign(button, { ariaDisabled: null, textContent: label });
        }
    }

    document.addEventListener('click', ({ target }) => {
        const button = target instanceof Element && target.closest('.ferrotype-summary button');
        if (button instanceof HTMLButtonElement && button.ariaDisabled !== 'true') {
            press(button);
        }
    });
})();
