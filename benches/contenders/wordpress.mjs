import { fileURLToPath } from 'node:url';
import { photo, Site } from '../../tests/browser/support/site.mjs';
import { once } from '../support/cache.mjs';

/** @import { Round, Size } from '../support/uploads.mjs' */

const pluginSite = once(() => new Site());
const executableSite = once(() => new Site({ ENGINE: 'executable' }));
const plainSite = once(() => new Site({ PLUGIN: 'off', ENGINE: 'none' }));

/** A small photograph that each process handles first, so that loading code is not timed. */
export const warmUpPhoto = once(() => photo('sunset', '400x300'));

/**
 * Runs a PHP file of this directory inside WordPress; both ways, the data is JSON.
 *
 * @param {Site} site
 * @param {string} file
 * @param {unknown} request
 */
export function ask(site, file, request) {
    const path = fileURLToPath(new URL(file, import.meta.url));
    return JSON.parse(site.wp('eval-file', '--use-include', path, JSON.stringify(request)));
}

/**
 * The files that core's own arithmetic says an upload of each photograph makes.
 *
 * @param {string[]} photos
 * @returns {Size[]}
 */
export function plannedSizes(photos) {
    return ask(plainSite(), 'wordpress-sizes.php', photos);
}

/**
 * @param {'ferrotype' | 'executable' | 'gd' | 'imagick'} editor
 * @param {Size[]} sizes
 * @param {{ background?: boolean }} [options] Whether Ferrotype's background step is run and timed too.
 * @returns {Round}
 */
export function measureWordPress(editor, sizes, { background = false } = {}) {
    const site = { ferrotype: pluginSite, executable: executableSite, gd: plainSite, imagick: plainSite }[editor]();
    return ask(site, 'wordpress-upload.php', { editor, sizes, background, warmUp: warmUpPhoto() });
}
