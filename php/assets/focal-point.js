/** The focal point picker. The media dialog draws its fields at any time, so the document listens for all of them. */
(() => {
    const CENTER = 50;
    const LARGE_STEP = 10;

    /** A run of key presses is saved once. */
    const SAVE_DELAY_MS = 400;

    /** @type {Record<string, [number, number] | undefined>} */
    const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

    /** @type {WeakMap<Element, number>} */
    const saveTimers = new WeakMap();

    /**
     * The picker in which an event happened, if it happened in that part.
     *
     * @param {Event} event
     * @param {string} part
     */
    function pickerOf(event, part) {
        const within = event.target instanceof Element ? event.target.closest(`.ferrotype-focal-${part}`) : null;
        return within?.closest('.ferrotype-focal-point') ?? null;
    }

    /** @param {Element} picker */
    const inputsOf = (picker) => [...picker.querySelectorAll('input')].filter((input) => input.type === 'number');

    /** @param {Element} picker */
    const markerOf = (picker) => /** @type {HTMLElement} */ (picker.querySelector('.ferrotype-focal-marker'));

    /** @param {Element} picker */
    const pointOf = (picker) => inputsOf(picker).map((input) => (input.value === '' ? CENTER : input.valueAsNumber));

    /**
     * @param {Element} picker
     * @param {number[] | null} point In percent, across and down.
     */
    function show(picker, point) {
        const values = point?.map((value) => Math.round(Math.max(0, Math.min(100, value)) * 10) / 10);
        inputsOf(picker).forEach((input, axis) => (input.value = String(values?.[axis] ?? '')));
        markerOf(picker).style.cssText = values ? `left:${values[0]}%;top:${values[1]}%` : '';
    }

    /**
     * The dialog saves its fields when one changes. The edit screen saves them with its form.
     *
     * @param {Element} picker
     * @param {number} delay
     */
    function save(picker, delay) {
        const change = () => picker.querySelector('[type=hidden]')?.dispatchEvent(new Event('change', { bubbles: true }));
        window.clearTimeout(saveTimers.get(picker));
        saveTimers.set(picker, window.setTimeout(change, delay));
    }

    /** @param {PointerEvent} start */
    function drag(start) {
        const picker = pickerOf(start, 'picture');
        const picture = picker?.querySelector('img');
        if (!picker || !picture || start.button !== 0) {
            return;
        }
        /** @param {PointerEvent} event */
        const follow = ({ clientX, clientY }) => {
            const { left, top, width, height } = picture.getBoundingClientRect();
            show(picker, [((clientX - left) / width) * 100, ((clientY - top) / height) * 100].map(Math.round));
        };
        const drop = () => {
            picture.removeEventListener('pointermove', follow);
            save(picker, 0);
        };
        start.preventDefault();
        markerOf(picker).focus({ preventScroll: true });
        picture.setPointerCapture(start.pointerId);
        picture.addEventListener('pointermove', follow);
        picture.addEventListener('lostpointercapture', drop, { once: true });
        follow(start);
    }

    /** @param {KeyboardEvent} event */
    function nudge(event) {
        const [picker, direction] = [pickerOf(event, 'marker'), ARROWS[event.key]];
        if (!picker || !direction || event.altKey || event.ctrlKey || event.metaKey) {
            return;
        }
        // The Media Library takes arrow keys as a wish for the next picture.
        event.stopPropagation();
        event.preventDefault();
        const step = event.shiftKey ? LARGE_STEP : 1;
        show(picker, pointOf(picker).map((value, axis) => value + direction[axis] * step));
        wp.a11y.speak(inputsOf(picker).map((input) => `${input.parentElement?.textContent} ${input.value}`).join(', '));
        save(picker, SAVE_DELAY_MS);
    }

    /** @param {Event} event */
    function takeTyped(event) {
        const picker = pickerOf(event, 'values');
        if (picker) {
            show(picker, inputsOf(picker).every((input) => input.value === '') ? null : pointOf(picker));
        }
    }

    /** @param {Event} event */
    function clear(event) {
        const picker = pickerOf(event, 'clear');
        if (picker) {
            show(picker, null);
            save(picker, 0);
        }
    }

    // While capturing, and so ahead of the dialog's own listeners.
    document.addEventListener('pointerdown', drag, true);
    document.addEventListener('keydown', nudge, true);
    document.addEventListener('change', takeTyped, true);
    document.addEventListener('click', clear, true);
})();
