/** The overview: shows the state of the media library, and works through the queue while the page is open. */
(() => {
    'use strict';

    /**
     * @typedef {{ file: string, cause: string, link: string }} Failure
     * @typedef {object} Report
     * @property {number} images
     * @property {number} optimised
     * @property {number} up_to_date Those of them that follow today's settings.
     * @property {number} queued
     * @property {number} failed
     * @property {number} percent_smaller
     * @property {boolean} has_rest Whether there are images that have been neither done nor tried, and no run.
     * @property {boolean} is_due Whether the queue has a job that could be started now.
     * @property {boolean} is_paused Whether the queue waits for room on the disk.
     * @property {boolean} is_caught_up False while the figures of an earlier release's work are still being added.
     * @property {{ done: number, total: number } | null} run
     * @property {Failure[]} failures
     * @property {string[]} reasons
     * @property {Record<string, string>} texts For the elements with `data-text`. One that has none is hidden.
     */

    const { __, sprintf } = wp.i18n;
    const IDLE_MS = 5000;
    const RETRY_MS = 10000;

    /** @param {string} name */
    const element = (name) => /** @type {HTMLElement} */ (document.getElementById(`ferrotype-${name}`));
    const buttons = [element('start'), element('stop'), element('all')];
    const [start, stop, all] = buttons;
    const progress = /** @type {HTMLProgressElement} */ (element('progress'));

    /** An answer to any request but the latest is out of date. */
    let latest = 0;
    let latestCheck = 0;
    let timer = 0;
    let shownHealth = '';
    /** @type {Report | undefined} */
    let shown;

    /**
     * @param {string} tag
     * @param {object} properties
     */
    const create = (tag, properties) => Object.assign(document.createElement(tag), properties);

    /** @param {string} message */
    function announce(message) {
        element('status').textContent = message;
        wp.a11y.speak(message);
    }

    /** @param {{ message: string }} error */
    function describe({ message }) {
        /* translators: %s: an error message */
        return sprintf(__('The request failed: %s', 'ferrotype'), message);
    }

    async function checkHealth() {
        const request = ++latestCheck;
        /** @type {Promise<{ html: string }>} */
        const response = wp.apiFetch({ path: '/ferrotype/v1/health', method: 'POST' });
        const { html } = await response.catch((error) => ({ html: create('p', { textContent: describe(error) }).outerHTML }));
        if (request === latestCheck && html !== shownHealth) {
            shownHealth = html;
            element('health').innerHTML = html;
        }
    }

    /** @param {Failure} failure */
    function failureRow({ file, cause, link }) {
        const row = document.createElement('tr');
        row.insertCell().append(create('a', { href: link, dir: 'auto', textContent: file }));
        row.insertCell().append(create('bdi', { textContent: cause }));
        return row;
    }

    /** @param {Report} report */
    function showLists({ failures, failed, reasons }) {
        element('reasons').hidden = reasons.length === 0;
        element('reasons').replaceChildren(...reasons.map((textContent) => create('li', { textContent })));
        element('failures').hidden = failures.length === 0;
        element('more').hidden = failed <= failures.length;
        // Replacing the rows would take the focus from a link in them.
        if (JSON.stringify(failures) !== JSON.stringify(shown?.failures)) {
            element('failure-rows').replaceChildren(...failures.map(failureRow));
        }
    }

    /** @param {Report} report */
    function showFigures({ texts, run, images, up_to_date, percent_smaller }) {
        for (const place of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll('.ferrotype-overview [data-text]'))) {
            const text = texts[String(place.dataset.text)] ?? '';
            place.hidden = text === '';
            if (place.textContent !== text) {
                place.textContent = text;
            }
        }
        const value = run ? images - (run.total - run.done) : up_to_date;
        Object.assign(progress, { hidden: images === 0, max: images, value });
        element('bars').hidden = !texts.saving;
        element('after').style.width = `${100 - percent_smaller}%`;
    }

    /**
     * @param {Report} report
     * @param {string} ending What to say if a run has just ended.
     */
    function show(report, ending) {
        const { run, is_paused } = report;
        const focused = buttons.find((button) => button === document.activeElement);
        const wasPressed = buttons.some((button) => button.ariaDisabled === 'true');
        showFigures(report);
        showLists(report);
        element('pause').hidden = !is_paused;
        start.classList.toggle('button-primary', report.has_rest || is_paused);
        stop.hidden = !run;
        all.hidden = Boolean(run) || is_paused || report.up_to_date === 0;
        buttons.forEach((button) => (button.ariaDisabled = null));

        if (run || is_paused) {
            element('status').textContent = '';
        } else if (shown?.run || wasPressed) {
            announce(ending);
        }
        if (is_paused && (wasPressed || !shown?.is_paused)) {
            wp.a11y.speak(report.texts.pause);
        }
        if (focused?.hidden) {
            (run ? stop : element('status')).focus({ preventScroll: true });
        }
        // The checks go once the figures are in, and again when there is something new for them to find.
        if (!shown || (shown.is_due && !report.is_due) || shown.is_paused !== is_paused) {
            checkHealth();
        }
        shown = report;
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
        const sentAt = performance.now();
        clearTimeout(timer);
        /** @type {Promise<Report>} */
        const response = wp.apiFetch({ path: `/ferrotype/v1/${route}`, method });
        const answer = await response.catch((/** @type {{ message: string }} */ error) => error);
        if (request !== latest) {
            return;
        }
        if (!('images' in answer)) {
            showError(describe(answer));
            element('status').textContent = '';
            buttons.forEach((button) => (button.ariaDisabled = null));
            timer = window.setTimeout(() => send('GET', 'bulk'), RETRY_MS);
            return;
        }
        showError();
        show(answer, ending);
        if (answer.is_due) {
            send('POST', 'bulk/work');
        } else if (!answer.is_caught_up || answer.queued > 0) {
            // Counting a large library takes a while, and should not keep its server busy.
            const rest = Math.max(IDLE_MS, method === 'GET' ? 10 * (performance.now() - sentAt) : 0);
            timer = window.setTimeout(() => send('GET', 'bulk'), answer.is_caught_up ? rest : 0);
        }
    }

    /**
     * @param {HTMLElement} button
     * @param {string} message
     * @param {() => void} action
     */
    function onPress(button, message, action) {
        button.addEventListener('click', () => {
            if (button.ariaDisabled !== 'true') {
                // A disabled button would lose the focus.
                button.ariaDisabled = 'true';
                announce(message);
                action();
            }
        });
    }

    onPress(start, __('Starting…', 'ferrotype'), () => send('POST', shown?.is_paused ? 'bulk/work' : 'bulk?rest=1'));
    onPress(all, __('Starting…', 'ferrotype'), () => send('POST', 'bulk'));
    onPress(stop, __('Stopping…', 'ferrotype'), () => send('DELETE', 'bulk', __('Stopped.', 'ferrotype')));
    send('GET', 'bulk');
})();
