import sharp from 'sharp';
import { photo } from '../../tests/browser/support/site.mjs';
import { cachedFile, once } from './cache.mjs';
import { chosen, count } from './settings.mjs';

/** Photographs of 1.5 to 20 megapixels as they were published, most of them progressive. */
const WEB = [
    'aitzgorri',
    'Picture_1A',
    'Bridge',
    'Dragonfly',
    'Kleiber',
    'life',
    'picosdeeuropa',
    'seeding',
    'sunset',
    'Wine',
];
const CAMERA = ['Dragonfly', 'Kleiber', 'picosdeeuropa', 'seeding', 'sunset'];

/** The most that noise moves a pixel, of 255. It brings the files to a phone's 3.7 MB or so. */
const NOISE = 7;

/**
 * Remakes a photograph as a phone writes one: 12 megapixels, sensor noise, baseline 4:2:0.
 *
 * @param {string} name
 */
function cameraPhoto(name) {
    return cachedFile(`camera-${NOISE}/${name}.jpg`, async (path) => {
        const raw = /** @type {const} */ ({ width: 4032, height: 3024, channels: 3 });
        const pixels = new Uint8ClampedArray(await sharp(photo(name)).resize(raw.width, raw.height).raw().toBuffer());

        let seed = 1;
        for (let index = 0; index < pixels.length; index++) {
            seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
            pixels[index] += (seed / 2 ** 31 - 1) * NOISE;
        }
        await sharp(pixels, { raw }).jpeg({ quality: 94, chromaSubsampling: '4:2:0', optimiseCoding: false }).toFile(path);
    });
}

/** The paths of the photographs, by set. */
export const photoSets = once(async () => {
    const limit = count('PHOTOS', Infinity);
    /** @type {Map<string, string[]>} */
    const sets = new Map();
    for (const set of chosen('SETS', ['web', 'camera'])) {
        const [names, locate] = set === 'web' ? [WEB, photo] : [CAMERA, cameraPhoto];
        sets.set(set, await Promise.all(names.slice(0, limit).map((name) => locate(name))));
    }
    return sets;
});

/** The sets that get a table: each alone, then all together. */
export async function tableSets() {
    const names = [...(await photoSets()).keys()];
    return [...names.map((name) => [name]), ...(names.length > 1 ? [names] : [])];
}
