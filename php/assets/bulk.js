/** Media › Optimise: shows the state of the media library, and works through the queue while the page is open. */
(() => {
    'use strict';

    /**
     * @typedef {{ file: string, cause: string, link: string }} Failure
     * @typedef {object} State
     * @property {number} images
     * @property {number} optimised
     * @property {number} queued
     * @property {number} failed
     * @property {string} saved
     * @property {boolean} is_due Whether the queue has a job that could be started now.
     * @property {{ done: number, total: number } | null} run
     * @property {Failure[]} failures
     */

    const { __, sprintf } = wp.i18n;
    const IDLE_MS = 3000;
    const RETRY_MS = 10000;

    /** @param {string} name */
    const element = (name) => /** @type {HTMLElement} */ (document.getElementById(`ferrotype-${name}`));
    const start = /** @type {HTMLButtonElement} */ (element('start'));
    const stop = /** @type {HTMLButtonElement} */ (element('stop'));
    const progress = /** @type {HTMLProgressElement} */ (element('progress'));

    /** An answer to any request but the latest is out of date. */
    let latest = 0;
    let timer = 0;
    let shownFailures = '';

    /** @param {string} message */
    function announce(message) {
        element('status').textContent = message;
        wp.a11y.speak(message);
    }

    /** @param {Failure} failure */
    function failureRow({ file, cause, link }) {
        const row = document.createElement('tr');
        row.insertCell().append(Object.assign(document.createElement('a'), { href: link, textContent: file }));
        row.insertCell().textContent = cause;
        return row;
    }

    /** @param {State} state */
    function showFailures({ failures, failed }) {
        element('failures').hidden = failures.length === 0;
        element('more').hidden = failed <= failures.length;
        // Replacing the rows would take the focus from a link in them.
        if (JSON.stringify(failures) !== shownFailures) {
            shownFailures = JSON.stringify(failures);
            element('failure-rows').replaceChildren(...failures.map(failureRow));
        }
    }

    /**
     * @param {State} state
     * @param {string} ending What to say if a run has just ended.
     */
    function show(state, ending) {
        for (const name of /** @type {const} */ (['images', 'optimised', 'queued', 'failed', 'saved'])) {
            element(name).textContent = state[name].toLocaleString();
        }
        const { run } = state;
        if (run) {
            Object.assign(progress, { max: run.total, value: run.done });
            element('status').textContent = sprintf(
                /* translators: 1: the number of images done, 2: the number of all images */
                __('%1$s of %2$s done', 'ferrotype'),
                run.done.toLocaleString(),
                run.total.toLocaleString(),
            );
        } else if (!progress.hidden) {
            announce(ending);
        }
        progress.hidden = !run;
        start.disabled = Boolean(run) || state.images === 0;
        stop.disabled = !run;
        showFailures(state);
    }

    /** @param {string} [message] */
    function showError(message) {
        element('error').hidden = message === undefined;
        element('error').children[0].textContent = message ?? '';
    }

    /**
     * Sends a request, shows the answer, and goes on for as long as anything is queued.
     *
     * @param {string} method
     * @param {string} route
     * @param {string} [ending]
     */
    async function send(method, route, ending = __('Finished.', 'ferrotype')) {
        const request = ++latest;
        clearTimeout(timer);
        /** @type {Promise<State>} */
        const response = wp.apiFetch({ path: `/ferrotype/v1/${route}`, method });
        const answer = await response.catch((/** @type {{ message: string }} */ error) => error);
        if (request !== latest) {
            return;
        }
        if (!('images' in answer)) {
            /* translators: %s: an error message */
            showError(sprintf(__('The request failed: %s', 'ferrotype'), answer.message));
            timer = window.setTimeout(() => send('GET', 'bulk'), RETRY_MS);
            return;
        }
        showError();
        show(answer, ending);
        if (answer.is_due) {
            send('POST', 'bulk/work');
        } else if (answer.queued > 0) {
            timer = window.setTimeout(() => send('GET', 'bulk'), IDLE_MS);
        }
    }

    start.addEventListener('click', () => {
        start.disabled = true;
        progress.removeAttribute('value');
        progress.hidden = false;
        announce(__('Starting…', 'ferrotype'));
        send('POST', 'bulk');
    });
    stop.addEventListener('click', () => {
        stop.disabled = true;
        send('DELETE', 'bulk', __('Stopped.', 'ferrotype'));
    });
    send('GET', 'bulk');
})();
