/** Puts what the check has found into words. */
(() => {
    'use strict';

    const { __, _n, sprintf } = wp.i18n;
    const { site } = ferrotypeCheck;
    const OLD_FORMATS = ['JPEG', 'PNG', 'GIF'];

    /** @type {(value: number, digits?: number) => string} */
    const number = (value, digits = 0) => value.toLocaleString(document.documentElement.lang.match(/^[a-z]{2,3}(-[A-Z]{2})?/)?.[0], { maximumFractionDigits: digits });

    /** @param {number} count In WordPress's units, of 1024. */
    function bytes(count) {
        return count < 1024 ** 2
            ? /* translators: %s: a number of kilobytes */
              sprintf(__('%s KB', 'ferrotype'), number(count / 1024, count < 10240 ? 1 : 0))
            : /* translators: %s: a number of megabytes */
              sprintf(__('%s MB', 'ferrotype'), number(count / 1024 ** 2, 2));
    }

    /** @param {Check.View} view */
    function format({ type, url }) {
        const name = type.match(/^image\/(\w+)/)?.[1] ?? url.match(/\.(\w{3,4})(\?|$)/)?.[1] ?? '';
        return name.toUpperCase().replace('JPG', 'JPEG').replace('WEBP', 'WebP');
    }

    /** @param {Check.Fault} found */
    function fault({ kind, row, subject = '', before, after }) {
        const change = [before, after].map((sides) => sides.join(' × '));
        const distance = Math.round(Math.hypot(after[0] - before[0], after[1] - before[1]));
        switch (kind) {
            case 'resized':
                return row
                    ? /* translators: 1, 2: a width and a height, such as 300 × 200 */
                      sprintf(__('Moved: its box was %1$s and is now %2$s.', 'ferrotype'), ...change)
                    : /* translators: 1, 2: a width and a height, such as 300 × 200, 3: an HTML element's name */
                      sprintf(__('Moved: a part of the page (%3$s) was %1$s and is now %2$s.', 'ferrotype'), ...change, subject);
            case 'shifted':
                return row
                    ? /* translators: %d: a number of pixels */
                      sprintf(__('Moved by %d px.', 'ferrotype'), distance)
                    : /* translators: 1: a number of pixels, 2: an HTML element's name */
                      sprintf(__('Moved by %1$d px: a part of the page (%2$s).', 'ferrotype'), distance, subject);
            case 'softer':
                /* translators: 1, 2: widths in pixels */
                return sprintf(__('Blurred: its file was %1$d px wide and is now %2$d px. The theme draws it larger than Ferrotype expects.', 'ferrotype'), before[0], after[0]);
            case 'broken':
                return __('Broken: its file does not load.', 'ferrotype');
            case 'heavier':
                /* translators: %s: an amount of data, such as 120 KB */
                return sprintf(__('The pictures are %s heavier with Ferrotype.', 'ferrotype'), bytes(after[0] - before[0]));
            default:
                /* translators: %s: an error message */
                return sprintf(__('A script fails only with Ferrotype: %s', 'ferrotype'), subject);
        }
    }

    /** @param {Check.Row} row Where the browser tells no type, fewer bytes at a JPEG's address are a copy's. */
    function isLeftAsItWas({ with: ours, without }) {
        const isLighter = ours.bytes !== null && without.bytes !== null && ours.bytes < without.bytes;
        return Boolean(ours.url) && ours.pixels?.[0] !== 0 && OLD_FORMATS.includes(format(ours)) && !(ours.type === '' && isLighter && ours.url === without.url);
    }

    /**
     * `null` if it has a copy, and the page is the reason.
     *
     * @param {Check.Row} row
     * @param {Check.Library} library
     */
    function whyNoCopy({ id, with: { url, obstacle } }, library) {
        if (id === undefined) {
            return new URL(url).origin === location.origin ? __('It is not in the Media Library', 'ferrotype') : __('It comes from another site', 'ferrotype');
        }
        const { is_excluded: isExcluded, reason } = library.pictures[id];
        if (isExcluded || obstacle === 'excluded' || site.exclusions.some((part) => url.includes(part))) {
            return __('It is excluded in the settings', 'ferrotype');
        }
        return reason ?? (library.files[url]?.has_copy ? null : __('This size of it has no lighter copy', 'ferrotype'));
    }

    /** @param {Check.Row} row */
    function whyUnreached({ with: { obstacle } }) {
        switch (obstacle) {
            case 'stylesheet':
            case 'background':
                return site.gatedFolder ? __('It is a background, and the web server has not sent its copy', 'ferrotype') : __('It is a background', 'ferrotype');
            case 'outside':
                return site.isWholePage
                    ? __('It may be outside the content, and the theme or a plugin collects this page in a way that keeps Ferrotype from the rest', 'ferrotype')
                    : __('It may be outside the content, and rewriting the whole page is switched off', 'ferrotype');
            case 'picture':
                return __('The theme or a plugin offers its own choice of files for it', 'ferrotype');
            case 'skipped':
                return __('The page marks it to be left alone', 'ferrotype');
            case 'loader':
                return __('Another lazy loader has taken it over', 'ferrotype');
            case 'shared':
                return __('The page fetches one of its files anyway, for example as a background', 'ferrotype');
            default:
                return __('A script or another plugin chooses its file', 'ferrotype');
        }
    }

    /** @type {typeof ferrotypeCheck.notes.needsServer} */
    function needsServer(row, library) {
        return !site.gatedFolder && isLeftAsItWas(row) && whyNoCopy(row, library) === null && new URL(row.with.url).origin === location.origin;
    }

    /** @type {typeof ferrotypeCheck.notes.ofRow} */
    function ofRow(row, { faults }, library) {
        const notes = faults.filter((it) => it.row === row.key).map((it) => ({ text: fault(it), isFault: true }));
        const growth = (row.with.bytes ?? 0) - (row.without.bytes ?? Infinity);
        if (growth > 0 && faults.some(({ kind }) => kind === 'heavier')) {
            /* translators: %s: an amount of data, such as 120 KB */
            notes.push({ text: sprintf(__('Heavier by %s.', 'ferrotype'), bytes(growth)), isFault: true });
        }
        const add = (/** @type {string} */ text) => notes.push({ text, isFault: false });
        if (isLeftAsItWas(row)) {
            /* translators: 1: a format, such as JPEG, 2: a sentence without its full stop */
            add(sprintf(__('Stayed %1$s. %2$s.', 'ferrotype'), format(row.with), whyNoCopy(row, library) ?? whyUnreached(row)));
        }
        if (row.without.isStandIn) {
            add(__('The theme asks Ferrotype for this shape and these sizes, so only its weight is compared.', 'ferrotype'));
        }
        if (!row.isCounted && row.with.pixels?.[0] !== 0) {
            add(
                row.with.bytes === null && row.with.url
                    ? __('Its host does not tell its weight, so it is not in the totals.', 'ferrotype')
                    : __('The two loads did not show it alike, so it is not in the totals.', 'ferrotype'),
            );
        }
        return notes;
    }

    /** @param {Check.Report} report */
    function cautions({ results, library }) {
        const most = (/** @type {'changing' | 'unweighed'} */ key) => Math.max(...results.map((result) => result[key]));
        const queued = Object.values(library.pictures).filter((picture) => picture.is_queued).length;
        const [changing, unweighed] = [most('changing'), most('unweighed')];
        const texts = [
            queued > 0 &&
                /* translators: %d: a number of pictures */
                sprintf(_n('%d picture is still waiting for its lighter copies, so later visits will be lighter than this.', '%d pictures are still waiting for their lighter copies, so later visits will be lighter than this.', queued, 'ferrotype'), queued),
            results.some(({ differs }) => differs) && __('Parts of this page differ between loads, as sliders and random posts do. Only what was the same was compared.', 'ferrotype'),
            changing > 0 &&
                /* translators: %d: a number of pictures */
                sprintf(_n('%d picture came and went between loads, and is not counted.', '%d pictures came and went between loads, and are not counted.', changing, 'ferrotype'), changing),
            unweighed > 0 &&
                /* translators: %d: a number of pictures */
                sprintf(_n('%d picture could not be weighed, and is not counted.', '%d pictures could not be weighed, and are not counted.', unweighed, 'ferrotype'), unweighed),
            results.some(({ isPartlyCached }) => isPartlyCached) && __('A cache kept parts of the page as Ferrotype had made them, so the true saving is larger.', 'ferrotype'),
            results.some(({ isCutShort }) => isCutShort) && __('The page is very long, and was not scrolled to its end.', 'ferrotype'),
        ];
        return texts.filter((text) => text !== false);
    }

    /** @param {Check.Report} report */
    function limits({ results: [phone, desktop] }) {
        return [
            sprintf(
                /* translators: 1, 3: widths in pixels, 2, 4: screen densities, such as 2 */
                __('Other screens. The phone was %1$d px wide at %2$s× density, and the desktop %3$d px at %4$s×. A denser or wider screen takes larger files.', 'ferrotype'),
                phone.device.width,
                number(phone.density, 2),
                desktop.device.width,
                number(desktop.density, 2),
            ),
            __('What Ferrotype changed in WordPress’s own image sizes when it made them. Both loads use those files.', 'ferrotype'),
            __('Other browsers, and themes that send real phones a different page.', 'ferrotype'),
            __('What only visitors get. You were logged in, and the toolbar was left out.', 'ferrotype'),
            __('Pictures that appear after a click, such as a lightbox’s, and those inside embeds.', 'ferrotype'),
            __('How a picture looks. “Blurred” means that it has too few pixels for its box.', 'ferrotype'),
        ];
    }

    ferrotypeCheck.notes = {
        bytes,
        deviceName: ({ name }) => (name === 'phone' ? __('Phone', 'ferrotype') : __('Desktop', 'ferrotype')),
        format,
        fault,
        ofRow,
        isLeftAsItWas,
        needsServer,
        cautions,
        limits,
    };
})();
