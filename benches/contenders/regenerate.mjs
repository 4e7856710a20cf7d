// Whole WP-CLI commands on a whole library.

import { fileURLToPath } from 'node:url';
import { Site } from '../../tests/browser/support/site.mjs';
import { ask } from './wordpress.mjs';

const PRINT_PEAK = `require '${fileURLToPath(new URL('peak-memory.php', import.meta.url))}';
    register_shutdown_function(fn() => print('Peak: ' . Ferrotype\\Bench\\peak_bytes()));`;

/**
 * A site whose attachments have no sizes yet. Ferrotype is set to make no more files than core does.
 *
 * @param {string[]} photos
 * @param {number} count
 */
export function library(photos, count) {
    const site = new Site();
    site.wp('option', 'update', 'ferrotype', JSON.stringify({ formats: [], extra_widths: false }), '--format=json');
    ask(site, 'wordpress-library.php', { photos, count });
    return site;
}

/**
 * @param {Site} site
 * @param {string[]} command
 * @param {string} success What its output has to say.
 */
function measure(site, command, success) {
    const start = performance.now();
    const output = site.wp(`--exec=${PRINT_PEAK}`, ...command);
    const seconds = (performance.now() - start) / 1000;
    if (!output.includes(success)) {
        throw new Error(`Expected "${success}" from wp ${command.join(' ')}, got: ${output.slice(-2000)}`);
    }
    return { seconds, peakBytes: Number(/Peak: (\d+)/.exec(output)?.[1]) };
}

/**
 * @param {Site} site
 * @param {number} count
 * @param {string} editor `GD` or `Imagick`.
 */
export function stockRegenerate(site, count, editor) {
    const choose = `--exec=WP_CLI::add_wp_hook('wp_image_editors', fn() => ['WP_Image_Editor_${editor}']);`;
    return measure(site, [choose, '--skip-plugins', 'media', 'regenerate', '--yes'], `Regenerated ${count} of ${count}`);
}

/**
 * @param {Site} site
 * @param {number} count How many images it has to write files for.
 * @param {string[]} flags
 */
export function ourRegenerate(site, count, ...flags) {
    return measure(site, ['ferrotype', 'regenerate', '--yes', ...flags], `files for ${count} images`);
}
