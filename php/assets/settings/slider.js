/** The before-and-after slider: its divider, its zoom, and moving an enlarged picture. `comparison.js` gives it pictures. */
(() => {
    'use strict';

    const { __, sprintf } = wp.i18n;

    const slider = /** @type {HTMLElement} */ (document.getElementById('ferrotype-slider'));
    /** @param {string} selector */
    const part = (selector) => /** @type {HTMLElement} */ (slider.querySelector(selector));
    const pane = part('.ferrotype-pane');
    const pair = part('.ferrotype-pair');
    const divider = part('.ferrotype-divider');
    const range = /** @type {HTMLInputElement} */ (part('input'));

    /** The part of the picture that is in view, from the pane's left edge. The divider stays within that. */
    function view() {
        const width = Math.min(pair.offsetWidth, pane.clientWidth);
        return { left: (pane.clientWidth - width) / 2, width };
    }

    function draw() {
        const { left, width } = view();
        const offset = (width * range.valueAsNumber) / 100;
        divider.style.left = `${left + offset}px`;
        divider.style.height = `${pane.clientHeight}px`;
        part('#ferrotype-after').style.clipPath = `inset(0 0 0 ${pane.scrollLeft + offset}px)`;
        /* translators: 1: the share of the picture that shows WordPress's file, 2: the share that shows the copy */
        const text = __('%1$d%% before, %2$d%% after', 'ferrotype');
        range.setAttribute('aria-valuetext', sprintf(text, range.valueAsNumber, 100 - range.valueAsNumber));
    }

    /** @param {PointerEvent} event */
    function moveDivider(event) {
        const { left, width } = view();
        range.valueAsNumber = (100 * (event.clientX - pane.getBoundingClientRect().left - left)) / width;
        draw();
    }

    /**
     * @param {HTMLElement} element
     * @param {PointerEvent} press
     * @param {(event: PointerEvent) => void} follow
     */
    function drag(element, press, follow) {
        if (press.button === 0) {
            element.setPointerCapture(press.pointerId);
            element.onpointermove = follow;
            element.onlostpointercapture = () => (element.onpointermove = null);
            follow(press);
        }
    }

    /** @param {number} scale 0 fits the picture in the pane. */
    function zoom(scale) {
        const across = (pane.scrollLeft + pane.clientWidth / 2) / pane.scrollWidth;
        const down = (pane.scrollTop + pane.clientHeight / 2) / pane.scrollHeight;
        slider.classList.toggle('is-zoomed', scale > 0);
        slider.style.setProperty('--zoom', String(scale));
        pane.scrollTo(across * pane.scrollWidth - pane.clientWidth / 2, down * pane.scrollHeight - pane.clientHeight / 2);
        draw();
    }

    divider.addEventListener('pointerdown', (press) => drag(divider, press, moveDivider));
    pair.addEventListener('pointerdown', (press) => {
        // A finger scrolls by itself.
        if (press.pointerType === 'touch') {
            return;
        }
        const [x, y] = [pane.scrollLeft + press.clientX, pane.scrollTop + press.clientY];
        /** @param {PointerEvent} event */
        const movePicture = (event) => pane.scrollTo(x - event.clientX, y - event.clientY);
        drag(pair, press, slider.classList.contains('is-zoomed') ? movePicture : moveDivider);
    });
    document.getElementById('ferrotype-zoom')?.addEventListener('change', ({ target }) => {
        zoom(Number(/** @type {HTMLInputElement} */ (target).value));
    });
    range.addEventListener('input', draw);
    pane.addEventListener('scroll', draw);
    const observer = new ResizeObserver(draw);
    observer.observe(pane);
    observer.observe(pair);
})();
