/** Shows a check's report: the verdict and the totals, then the pictures. All text goes in as text. */
(() => {
    'use strict';

    const { __, _n, sprintf } = wp.i18n;
    const { address, notes, site } = ferrotypeCheck;
    /** One cause can move many boxes. */
    const FAULTS_SHOWN = 5;

    /**
     * @template {keyof HTMLElementTagNameMap} Tag
     * @param {Tag} tag
     * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
     * @param {...(Node | string | false | undefined)} children
     */
    function make(tag, properties, ...children) {
        const element = Object.assign(document.createElement(tag), properties);
        element.append(...children.filter((child) => child !== false && child !== undefined));
        return element;
    }

    /** @param {string} text A name or an amount, which right-to-left text around it would reorder. */
    const isolated = (text) => make('bdi', {}, text);

    /** @param {string[]} texts */
    const list = (texts) => make('ul', { className: 'ul-disc' }, ...texts.map((text) => make('li', {}, text)));

    /** @type {(row: Check.Row, library: Check.Library) => string} */
    const nameOf = ({ id, with: { named } }, { pictures }) => (id === undefined ? address.fileName(named) || new URL(named).host : pictures[id].name);

    /** @param {Check.Result} result */
    function total({ device, bytes }) {
        const percent = Math.round(100 * (1 - bytes.with / bytes.without)) || 0;
        /* translators: %d: a percentage */
        const lighter = sprintf(__('%d%% lighter', 'ferrotype'), Math.min(percent, 99));
        /* translators: %d: a percentage */
        const heavier = Number.isFinite(percent) ? sprintf(__('%d%% heavier', 'ferrotype'), -percent) : __('Heavier', 'ferrotype');
        const bar = (/** @type {Check.Side} */ side, /** @type {string} */ label) => {
            const fill = make('span', { className: `ferrotype-check-bar is-${side}` });
            fill.style.width = `${(100 * bytes[side]) / Math.max(bytes.with, bytes.without, 1)}%`;
            return [make('dt', {}, label), make('dd', {}, make('span', {}, fill), make('span', {}, isolated(notes.bytes(bytes[side]))))];
        };
        return make(
            'div',
            { className: 'ferrotype-check-total' },
            make('h3', {}, notes.deviceName(device)),
            make('p', {}, percent === 0 ? __('No change', 'ferrotype') : percent > 0 ? lighter : heavier),
            make('dl', {}, ...bar('without', __('Without Ferrotype', 'ferrotype')), ...bar('with', __('With Ferrotype', 'ferrotype'))),
        );
    }

    /** @param {Check.Report} report */
    function summary(report) {
        const { results, library } = report;
        const faults = results.flatMap(({ device, faults: own, rows }) =>
            own.slice(0, FAULTS_SHOWN).map((fault) => {
                const row = rows.find(({ key }) => key === fault.row);
                return [notes.deviceName(device), ...(row ? [nameOf(row, library)] : []), notes.fault(fault)].join(' · ');
            }),
        );
        const hasPictures = results.some(({ rows, bytes }) => rows.length > 0 || bytes.without > 0);
        const isHarmed = faults.length > 0;
        const calm = hasPictures ? __('Nothing moved, nothing blurred', 'ferrotype') : __('This page has no pictures to compare', 'ferrotype');
        const count = (/** @type {(row: Check.Row) => boolean} */ counts) => new Set(results.flatMap(({ rows }) => rows.filter(counts).map(({ id, with: { named } }) => id ?? named))).size;
        const [left, reachable] = [count(notes.isLeftAsItWas), count((row) => notes.needsServer(row, library))];
        const cautions = [
            /* translators: %d: a number of pictures */
            ...(left ? [sprintf(_n('%d picture kept its format. The table says why.', '%d pictures kept their format. The table says why.', left, 'ferrotype'), left)] : []),
            ...notes.cautions(report),
        ];
        const icon = make('span', { className: `dashicons dashicons-${isHarmed ? 'warning' : hasPictures ? 'yes-alt' : 'info'}`, ariaHidden: 'true' });
        return make(
            'div',
            { className: 'card ferrotype-check-summary' },
            make('h2', { tabIndex: -1 }, icon, isHarmed ? __('Something on this page needs a look', 'ferrotype') : calm),
            make(
                'p',
                { className: 'ferrotype-check-page' },
                make('a', { href: report.url, dir: 'auto' }, report.title || report.url),
                /* translators: %s: an address */
                report.wasRedirected && ` ${sprintf(__('(redirected to %s)', 'ferrotype'), report.url)}`,
            ),
            isHarmed && list(faults),
            isHarmed && make('p', {}, __('Exclude a picture below to have it shown as it would be without Ferrotype, then check again.', 'ferrotype')),
            hasPictures && make('div', { className: 'ferrotype-check-totals' }, ...results.map(total)),
            cautions.length > 0 && list(cautions),
            reachable > 0 &&
                make(
                    'p',
                    {},
                    /* translators: %d: a number of pictures */
                    sprintf(_n('%d picture has a lighter copy that only the web server can send.', '%d pictures have lighter copies that only the web server can send.', reachable, 'ferrotype'), reachable),
                    ' ',
                    make('a', { href: site.serverSetting }, __('Open the “Web server” setting', 'ferrotype')),
                ),
        );
    }

    /** The buttons that exclude pictures. One picture can have several, which change together. */
    class Exclusions {
        /** @type {(() => void)[]} */
        #redraws = [];

        /**
         * @param {Check.Library} library
         * @param {() => void} checkAgain
         */
        constructor(library, checkAgain) {
            this.pictures = library.pictures;
            this.checkAgain = checkAgain;
        }

        /** @param {number} id */
        controls(id) {
            const wasExcluded = this.pictures[id].is_excluded;
            const button = make('button', { type: 'button', className: 'button button-small' });
            const again = make('button', { type: 'button', className: 'button-link', onclick: this.checkAgain }, __('Check again', 'ferrotype'));
            const problem = make('p', { className: 'ferrotype-check-fault', role: 'alert', hidden: true });
            const redraw = () => {
                const { name, is_excluded: isExcluded } = this.pictures[id];
                button.textContent = isExcluded ? __('Undo exclusion', 'ferrotype') : __('Exclude', 'ferrotype');
                /* translators: 1: a button's text, such as Exclude, 2: a file's name */
                button.ariaLabel = sprintf(__('%1$s: %2$s', 'ferrotype'), button.textContent, name);
                again.hidden = isExcluded === wasExcluded;
            };
            button.onclick = async () => {
                problem.hidden = true;
                await this.#toggle(id).catch(({ message }) => Object.assign(problem, { hidden: false, textContent: message }));
            };
            this.#redraws.push(redraw);
            redraw();
            return [button, again, problem];
        }

        /** @param {number} id */
        async #toggle(id) {
            const isExcluded = !this.pictures[id].is_excluded;
            /** @type {{ picture: Check.Library['pictures'][number] }} */
            const { picture } = await wp.apiFetch({ path: '/ferrotype/v1/check/exclusion', method: 'POST', data: { id, is_excluded: isExcluded } });
            this.pictures[id] = picture;
            site.exclusions = site.exclusions.filter((line) => line.replace(/^\./, '') !== `wp-image-${id}`);
            this.#redraws.forEach((redraw) => redraw());
            wp.a11y.speak(this.pictures[id].is_excluded ? __('Excluded on every page.', 'ferrotype') : __('No longer excluded.', 'ferrotype'));
        }
    }

    /** @param {Check.View} view */
    function file(view) {
        if (!view.url || view.pixels?.[0] === 0) {
            return [view.url ? __('Does not load', 'ferrotype') : __('Not fetched', 'ferrotype')];
        }
        const facts = [notes.format(view), view.pixels?.[0] ? view.pixels.join(' × ') : ''].filter(Boolean).join(', ');
        return [
            make('strong', { dir: 'auto' }, view.bytes === null ? __('Unknown weight', 'ferrotype') : notes.bytes(view.bytes)),
            ' ',
            make('span', { className: 'ferrotype-check-format', dir: 'ltr' }, facts),
            make('span', { className: 'ferrotype-check-file' }, isolated(address.fileName(view.url))),
        ];
    }

    /**
     * @param {Check.Result} result
     * @param {Check.Library} library
     * @param {Exclusions} exclusions
     */
    function table(result, library, exclusions) {
        const titles = [__('Picture', 'ferrotype'), __('Shown at', 'ferrotype'), __('Without Ferrotype', 'ferrotype'), __('With Ferrotype', 'ferrotype'), __('Action', 'ferrotype')];
        const all = result.rows.map((row) => ({ row, said: notes.ofRow(row, result, library) }));
        // Sliders clone their slides.
        const noted = [...new Map(all.map((line) => [JSON.stringify([line.row.with, line.row.without, line.said]), line])).values()];
        const isFaulty = (/** @type {typeof noted[number]} */ { said }) => Number(said.some(({ isFault }) => isFault));
        const lines = noted
            .sort((one, other) => isFaulty(other) - isFaulty(one))
            .map(({ row, said }) => {
                const picture = row.id === undefined ? undefined : library.pictures[row.id];
                const name = nameOf(row, library);
                const about = make(
                    'div',
                    {},
                    picture ? make('a', { href: picture.link }, isolated(name)) : isolated(name),
                    ...said.map(({ text, isFault }) => make('p', { className: isFault ? 'ferrotype-check-fault' : '' }, text)),
                );
                const thumbnail = picture?.thumbnail ? make('img', { loading: 'lazy', alt: '', src: picture.thumbnail }) : make('span', { className: 'dashicons dashicons-format-image', ariaHidden: 'true' });
                const cells = [[row.with.width ? isolated(`${row.with.width} × ${row.with.height}`) : __('Hidden', 'ferrotype')], file(row.without), file(row.with)].map((content, index) => {
                    const cell = make('td', {}, ...content);
                    cell.dataset.title = titles[index + 1];
                    return cell;
                });
                // The setting does not reach the theme functions.
                const controls = row.id === undefined || row.without.isStandIn ? [] : exclusions.controls(row.id);
                return make('tr', {}, make('th', { scope: 'row' }, make('div', {}, thumbnail, about)), ...cells, make('td', {}, ...controls));
            });
        return make(
            'table',
            { className: 'widefat striped', ariaLabel: notes.deviceName(result.device) },
            make('thead', {}, make('tr', {}, ...titles.map((title) => make('th', { scope: 'col' }, title)))),
            make('tbody', {}, ...lines),
        );
    }

    /**
     * One table at a time, beginning with the one that has something to look at.
     *
     * @param {Check.Report} report
     * @param {() => void} checkAgain
     */
    function details({ results, library }, checkAgain) {
        const exclusions = new Exclusions(library, checkAgain);
        const tables = results.map((result) => table(result, library, exclusions));
        const choose = (/** @type {number} */ chosen) =>
            buttons.forEach((button, index) => {
                button.ariaPressed = String(index === chosen);
                button.classList.toggle('active', index === chosen);
                tables[index].hidden = index !== chosen;
            });
        const buttons = results.map(({ device }, index) => make('button', { type: 'button', className: 'button', onclick: () => choose(index) }, notes.deviceName(device)));
        choose(Math.max(0, results.findIndex(({ faults }) => faults.length > 0)));
        return [
            make('div', { className: 'ferrotype-check-heading' }, make('h2', {}, __('Pictures', 'ferrotype')), make('div', { className: 'button-group' }, ...buttons)),
            ...tables,
            make('p', { className: 'description' }, __('Excluding a picture leaves it alone on every page, in all its sizes. If you have a page cache, empty it afterwards.', 'ferrotype')),
        ];
    }

    ferrotypeCheck.report = (report, checkAgain) => [
        summary(report),
        ...(report.results.some(({ rows }) => rows.length > 0) ? details(report, checkAgain) : []),
        make('h2', {}, __('What this check cannot measure', 'ferrotype')),
        list(notes.limits(report)),
    ];
})();
