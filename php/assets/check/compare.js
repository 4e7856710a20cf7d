/**
 * Compares the two sides of a page, by the promise of docs/markup.md.
 *
 * Any two loads may differ in their content: random posts, adverts, the current slide. So only like is compared with
 * like. A box is judged if everything inside it is the same on both sides, and a picture is weighed if both have it.
 */
(() => {
    'use strict';

    /** Boxes and files are whole pixels, and a crop of up to 2% counts as none. */
    const SHARP_ENOUGH = 0.975;
    /** A visitor would not notice fewer. */
    const HEAVIER_BY_BYTES = 1024;

    /** @typedef {{ box: Check.Box, content: number, pictures: number, children: Part[] }} Part */
    /** @typedef {(url: string) => string} Identify Gives all the files of one picture one name. */
    /** @typedef {{ box: Check.Box, drawing: Check.Drawing, key: string }} Shown */

    /**
     * Numbers each box by all that is in it, so that equal numbers mean equal content.
     *
     * @param {Check.Box} box
     * @param {Identify} identify
     * @param {Map<string, number>} numbers
     * @returns {Part}
     */
    function toPart(box, identify, numbers) {
        const children = box.children.map((child) => toPart(child, identify, numbers));
        const own = box.drawings.map(({ named, isStandIn }) => (isStandIn ? 'stand-in' : identify(named)));
        const description = JSON.stringify([box.name, box.text, own, children.map(({ content }) => content)]);
        const content = numbers.get(description) ?? numbers.size;
        numbers.set(description, content);
        return { box, content, children, pictures: children.reduce((sum, { pictures }) => sum + pictures, own.length) };
    }

    /**
     * Pairs the children with equal content, and then those that are left by their names.
     *
     * @param {Part} before
     * @param {Part} after
     */
    function pairChildren(before, after) {
        const free = new Set(after.children);
        const take = (/** @type {(part: Part) => boolean} */ fits) => {
            for (const part of free) {
                if (fits(part)) {
                    free.delete(part);
                    return part;
                }
            }
            return undefined;
        };
        return before.children
            .map((part) => ({ part, equal: take(({ content }) => content === part.content) }))
            .map(({ part, equal }) => ({ part, other: equal ?? take(({ box }) => box.name === part.box.name) }));
    }

    /**
     * The boxes that have another size or place, without those that only follow from one inside or before them.
     *
     * @param {Part} before
     * @param {Part} after
     * @returns {{ kind: 'resized' | 'shifted', before: Check.Box, after: Check.Box }[]}
     */
    function moves(before, after) {
        const isSame = before.content === after.content;
        // Other content may have taken its room.
        if (!isSame && Math.abs(before.box.width - after.box.width) > 1) {
            return [];
        }
        const pairs = pairChildren(before, after).flatMap(({ part, other }) => (other ? [[part, other]] : []));
        // A box that stands beside other content shares its room with it, and may be stretched by it.
        const isComparable = (/** @type {Part[]} */ [one, other]) => isSame || one.content !== other.content || !(isInARow(one, before) || isInARow(other, after));
        const inside = pairs.filter(isComparable).flatMap(([one, other]) => moves(one, other));
        if (inside.length > 0 || !isSame) {
            return inside;
        }
        // A file's height is rounded, so each picture may be a pixel taller or shorter in another width.
        const slack = 1 + before.pictures;
        if (Math.abs(before.box.width - after.box.width) > 1 || Math.abs(before.box.height - after.box.height) > slack) {
            return [{ kind: 'resized', before: before.box, after: after.box }];
        }
        const shifted = pairs.find(([{ box: one }, { box: other }]) => {
            return one.offset && other.offset && (Math.abs(one.offset[0] - other.offset[0]) > 2 || Math.abs(one.offset[1] - other.offset[1]) > slack + 1);
        });
        return shifted ? [{ kind: 'shifted', before: shifted[0].box, after: shifted[1].box }] : [];
    }

    /**
     * @param {Part} part
     * @param {Part} parent
     */
    function isInARow({ box }, parent) {
        const top = (/** @type {Check.Box} */ it) => it.offset?.[1] ?? 0;
        const isBeside = (/** @type {Check.Box} */ it) => it !== box && top(it) < top(box) + box.height && top(box) < top(it) + it.height;
        return parent.box.children.some((it) => isBeside(it) && it.offset?.[0] !== box.offset?.[0]);
    }

    /**
     * @param {Check.Box} body
     * @param {Identify} identify
     * @returns {Map<string, Shown>} By the picture, the tags around it, and which it is of those that share both.
     */
    function shownIn(body, identify) {
        const shown = new Map();
        const counts = new Map();
        const visit = (/** @type {Check.Box} */ box, /** @type {string} */ around) => {
            const tags = `${around}/${box.name.split('.')[0]}`;
            for (const drawing of box.drawings) {
                const role = `${identify(drawing.named)} ${tags}`;
                counts.set(role, (counts.get(role) ?? 0) + 1);
                const key = `${role} ${counts.get(role)}`;
                shown.set(key, { box, drawing, key });
            }
            box.children.forEach((child) => visit(child, tags));
        };
        visit(body, '');
        return shown;
    }

    /**
     * The pictures that one side lacks, or does not show where the other does.
     *
     * @param {Check.Snapshot[]} sides
     * @param {Map<string, Shown>[]} shown
     * @param {Identify} identify
     */
    function changingPictures(sides, shown, identify) {
        const named = sides.map(({ urls }) => new Set(urls.map(identify)));
        /** @type {(it: Shown, other?: Shown) => boolean} */
        const isMissed = ({ drawing }, other) => !other || (Boolean(drawing.url) && !other.drawing.url && other.box.width > 0);
        return new Set(
            [0, 1].flatMap((side) => [
                ...[...named[side]].filter((picture) => !named[1 - side].has(picture)),
                ...[...shown[side].values()].filter((it) => isMissed(it, shown[1 - side].get(it.key))).map(({ drawing }) => identify(drawing.named)),
            ]),
        );
    }

    /**
     * Where a page shows a picture twice, a browser may give the small box the large one's file, or not, by chance.
     *
     * @param {Check.Row} row
     * @param {Check.Row[]} rows
     */
    function hadBorrowedFile(row, rows) {
        const width = (/** @type {Check.Row} */ it) => it.with.pixels?.[0] ?? 0;
        return rows.some((other) => other.without.url === row.without.url && width(other) > width(row));
    }

    /**
     * @param {Check.Row} row
     * @param {Check.Row[]} rows
     * @param {number} density
     * @returns {Check.Fault[]}
     */
    function pictureFaults(row, rows, density) {
        const { key, with: ours, without } = row;
        if (!ours.pixels || !without.pixels?.[0] || ours.width === 0) {
            return [];
        }
        const [width, height] = ours.pixels;
        if (width === 0) {
            return [{ kind: 'broken', row: key, before: [], after: [] }];
        }
        const [across, down] = ours.edges ?? [0, 0];
        const sides = [ours.width - across, ((ours.height - down) * width) / height];
        const needed = { cover: Math.max(...sides), contain: Math.min(...sides), natural: Infinity }[ours.fit] * density;
        // A theme function's files are those that the theme asked for.
        const isSofter = !without.isStandIn && width < Math.min(needed * SHARP_ENOUGH, without.pixels[0]);
        return isSofter && !hadBorrowedFile(row, rows) ? [{ kind: 'softer', row: key, before: [without.pixels[0]], after: [width] }] : [];
    }

    /**
     * @param {Check.Snapshot} snapshot
     * @param {Check.Library} library
     * @returns {Map<string, Check.File>} With the library's lengths where a host hides them. A query may resize a file.
     */
    function weighed({ files }, library) {
        const recorded = (/** @type {string} */ url) => (url.includes('?') ? null : (library.files[url]?.bytes ?? null));
        return new Map([...files].map(([url, file]) => [url, { ...file, bytes: file.bytes ?? recorded(url) }]));
    }

    ferrotypeCheck.compare = (without, ours, library) => {
        /** @type {Identify} */
        const identify = (url) => `${library.files[url]?.id ?? url.split('?')[0]}`;
        const sides = [without, ours];
        const files = sides.map((side) => weighed(side, library));
        const shown = sides.map(({ body }) => shownIn(body, identify));
        const changing = changingPictures(sides, shown, identify);
        const hidden = files.flatMap((side) => [...side].filter(([, { bytes }]) => bytes === null).map(([url]) => identify(url)));
        const unweighed = new Set(hidden.filter((picture) => !changing.has(picture)));
        const isCounted = (/** @type {string} */ url) => !changing.has(identify(url)) && !unweighed.has(identify(url));
        const [before, after] = files.map((side) => [...side].reduce((sum, [url, { bytes }]) => sum + (isCounted(url) ? (bytes ?? 0) : 0), 0));

        /** @type {(it: Shown, side: number) => Check.View} */
        const view = ({ box: { width, height }, drawing }, side) => ({ ...drawing, width, height, ...(files[side].get(drawing.url) ?? { bytes: null, type: '' }) });
        /** @type {Check.Row[]} */
        const rows = [...shown[1].values()].flatMap((it) => {
            const [other, url] = [shown[0].get(it.key), it.drawing.named];
            if (!other || !(other.drawing.url || it.drawing.url)) {
                return [];
            }
            return [{ key: it.key, id: library.files[url]?.id, with: view(it, 1), without: view(other, 0), isCounted: isCounted(url) }];
        });

        const numbers = new Map();
        const parts = sides.map(({ body }) => toPart(body, identify, numbers));
        /** @type {Check.Fault[]} */
        const faults = moves(parts[0], parts[1]).map(({ kind, before: was, after: is }) => {
            const figures = (/** @type {Check.Box} */ box) => (kind === 'resized' ? [box.width, box.height] : (box.offset ?? []));
            const row = [...shown[1].values()].find(({ box }) => box === is && box.name === 'img')?.key;
            return { kind, row: rows.find(({ key }) => key === row)?.key, subject: is.name, before: figures(was), after: figures(is) };
        });
        faults.push(...rows.flatMap((row) => pictureFaults(row, rows, ours.density)));
        if (after > before + HEAVIER_BY_BYTES) {
            faults.push({ kind: 'heavier', before: [before], after: [after] });
        }
        for (const subject of new Set(ours.errors.filter((message) => !without.errors.includes(message)))) {
            faults.push({ kind: 'script', subject, before: [], after: [] });
        }
        const differs = parts[0].content !== parts[1].content;
        return { rows, faults, bytes: { without: before, with: after }, changing: changing.size, unweighed: unweighed.size, differs };
    };
})();
