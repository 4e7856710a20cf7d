/** Keeps the named qualities and the number in step, and has the server make the copies that the slider shows. */
(() => {
    'use strict';

    /**
     * @typedef {{ format: string, bytes: number, size: string, uri: string }} Picture
     * @typedef {object} Comparison
     * @property {number} image
     * @property {string} name
     * @property {number} width
     * @property {number} height
     * @property {Picture} before
     * @property {Record<number, Picture>} after By quality.
     */

    const { __, sprintf } = wp.i18n;
    const TYPING_PAUSE_MS = 400;

    /** @param {string} name */
    const element = (name) => /** @type {HTMLElement} */ (document.getElementById(`ferrotype-${name}`));
    const number = /** @type {HTMLInputElement} */ (element('quality'));
    const named = [...element('comparison').querySelectorAll('input')].filter(
        (input) => input.name === 'ferrotype-named-quality',
    );

    /** Without one, the server chooses. */
    let image = Math.max(0, parseInt(new URLSearchParams(location.search).get('image') ?? '', 10)) || undefined;
    /** @type {Comparison | null} All that has been made of that image. */
    let made = null;
    /** One request at a time, since each keeps the server's processors busy. */
    let isWaiting = false;
    let timer = 0;

    /** @param {string} message */
    function say(message) {
        element('comparison-status').textContent = message;
        wp.a11y.speak(message);
    }

    /**
     * @param {Picture} before
     * @param {Picture} after
     */
    function verdict(before, after) {
        if (after.bytes >= before.bytes) {
            return __('At this quality the copy is no smaller, so visitors would get WordPress’s own file.', 'ferrotype');
        }
        return sprintf(
            /* translators: 1: a percentage, 2 and 3: file sizes, such as 80 KB */
            __('The copy is %1$d%% smaller: %2$s instead of %3$s. Move the divider to look for a difference.', 'ferrotype'),
            Math.min(99, Math.round(100 * (1 - after.bytes / before.bytes))),
            after.size,
            before.size,
        );
    }

    /** @param {Comparison | null} comparison */
    function describe(comparison) {
        element('comparison-result').hidden = element('zoom').hidden = comparison === null;
        element('comparison-name').textContent = comparison
            ? /* translators: 1: a file's name, 2: a width in pixels, 3: a height */
              sprintf(__('%1$s at %2$d × %3$d', 'ferrotype'), comparison.name, comparison.width, comparison.height)
            : '';
        for (const choice of named) {
            const bytes = /** @type {HTMLElement} */ (choice.parentElement?.querySelector('.ferrotype-bytes bdi'));
            bytes.textContent = comparison?.after[Number(choice.value)]?.size ?? '';
        }
    }

    /**
     * @param {Comparison} comparison
     * @param {number} quality
     */
    function show(comparison, quality) {
        const [before, after] = [comparison.before, comparison.after[quality]];
        element('slider').style.setProperty('--width', String(comparison.width));
        element('slider').style.setProperty('--height', String(comparison.height));
        element('before').setAttribute('src', before.uri);
        element('after').setAttribute('src', after.uri);
        /* translators: 1: a format, such as JPEG, 2: a file size */
        element('before-label').textContent = sprintf(__('Before: %1$s, %2$s', 'ferrotype'), before.format, before.size);
        /* translators: 1: a format, such as AVIF, 2: a quality from 1 to 100, 3: a file size */
        const label = __('After: %1$s at %2$d, %3$s', 'ferrotype');
        element('after-label').textContent = sprintf(label, after.format, quality, after.size);
        describe(comparison);
        const isSteady = new Set(named.map((choice) => comparison.after[Number(choice.value)]?.bytes)).size === 1;
        const note = isSteady ? __('Graphics are kept crisp, whichever of these qualities you choose.', 'ferrotype') : '';
        say(`${verdict(before, after)} ${note}`.trim());
    }

    /** @param {string} message */
    function giveUp(message) {
        made = null;
        describe(null);
        say(message);
    }

    /**
     * @param {number[]} qualities
     * @returns {Promise<Comparison | { unavailable: string }>}
     */
    async function request(qualities) {
        isWaiting = true;
        element('comparison-result').setAttribute('aria-busy', 'true');
        element('comparison-status').textContent = __('Making the preview…', 'ferrotype');
        try {
            return await wp.apiFetch({ path: '/ferrotype/v1/comparison', method: 'POST', data: { image, qualities } });
        } catch (error) {
            /* translators: %s: the cause */
            const text = __('The preview could not be made: %s', 'ferrotype');
            return { unavailable: sprintf(text, /** @type {Error} */ (error).message) };
        } finally {
            isWaiting = false;
            element('comparison-result').removeAttribute('aria-busy');
        }
    }

    /** Shows the chosen image at the form's quality, after fetching what that takes. */
    async function update() {
        if (isWaiting) {
            return;
        }
        const quality = Math.min(100, Math.max(1, Math.round(Number(number.value || number.defaultValue))));
        if (made?.after[quality]) {
            show(made, quality);
            return;
        }
        const asked = image;
        const wanted = new Set([quality, ...named.map((choice) => Number(choice.value))]);
        const answer = await request([...wanted].filter((each) => !made?.after[each]));
        // Another image may have been chosen meanwhile.
        if (asked === image) {
            if ('unavailable' in answer) {
                giveUp(answer.unavailable);
                return;
            }
            made = { ...answer, after: { ...made?.after, ...answer.after } };
            image = answer.image;
        }
        await update();
    }

    function tickNamed() {
        for (const choice of named) {
            choice.checked = Number(choice.value) === number.valueAsNumber;
        }
    }

    function chooseImage() {
        const dialog = wp.media({
            title: __('Choose an image to compare', 'ferrotype'),
            button: { text: __('Compare', 'ferrotype') },
            library: { type: 'image' },
        });
        dialog.on('select', () => {
            const { id } = dialog.state().get('selection').first();
            if (id !== image) {
                [image, made] = [id, null];
            }
            update();
        });
        dialog.open();
    }

    for (const choice of named) {
        choice.addEventListener('change', () => {
            number.value = choice.value;
            update();
        });
    }
    number.addEventListener('input', () => {
        tickNamed();
        clearTimeout(timer);
        timer = window.setTimeout(update, TYPING_PAUSE_MS);
    });
    element('after').addEventListener('error', () => {
        giveUp(__('This browser cannot show the copy’s format. Try a newer one to compare.', 'ferrotype'));
    });
    element('comparison-choose').addEventListener('click', chooseImage);
    tickNamed();
    update();
})();
