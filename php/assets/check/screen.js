/** Media › Check a page: joins the form, the check and the report. */
(() => {
    'use strict';

    const { __, sprintf } = wp.i18n;

    /** @param {string} name */
    const element = (name) => /** @type {HTMLElement} */ (document.getElementById(`ferrotype-check-${name}`));
    const [form, start, stop, status, error, report] = ['form', 'start', 'stop', 'status', 'error', 'report'].map(element);
    const chosenAddress = ferrotypeCheck.picker(/** @type {HTMLInputElement} */ (element('search')), element('pages'));

    /** @type {AbortController | null} */
    let running = null;

    /** @param {boolean} isBusy */
    function setBusy(isBusy) {
        // A disabled button would drop the focus, and so would a hidden one.
        if (isBusy ? report.contains(document.activeElement) : document.activeElement === stop) {
            start.focus();
        }
        start.ariaDisabled = String(isBusy);
        start.classList.toggle('disabled', isBusy);
        stop.hidden = !isBusy;
        form.querySelector('.spinner')?.classList.toggle('is-active', isBusy);
    }

    /** @param {Error} failure Ours are plain errors. The browser's have other names, and the REST API's none. */
    function describe({ name, message }) {
        /* translators: %s: an error message */
        return name === 'Error' ? message : sprintf(__('The check could not finish: %s', 'ferrotype'), message);
    }

    /** @param {() => Promise<string>} findAddress */
    async function check(findAddress) {
        if (running) {
            return;
        }
        running = new AbortController();
        const { signal } = running;
        setBusy(true);
        error.hidden = report.hidden = true;
        try {
            const url = await findAddress();
            const found = await ferrotypeCheck.run(url, signal, (step) => (status.textContent = step));
            report.replaceChildren(...ferrotypeCheck.report(found, () => check(async () => url)));
            report.hidden = false;
            status.textContent = '';
            report.querySelector('h2')?.focus({ preventScroll: true });
            report.children[0].scrollIntoView({ block: 'nearest' });
        } catch (failure) {
            status.textContent = signal.aborted ? __('Stopped.', 'ferrotype') : '';
            error.hidden = signal.aborted;
            error.children[0].textContent = describe(/** @type {Error} */ (failure));
        } finally {
            running.abort();
            running = null;
            setBusy(false);
        }
    }

    form.addEventListener('submit', (event) => {
        event.preventDefault();
        check(chosenAddress);
    });
    stop.addEventListener('click', () => running?.abort());
})();
