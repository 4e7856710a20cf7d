// An animated GIF of photographic frames, as a clip of video becomes one.

import { writeFile } from 'node:fs/promises';
import sharp from 'sharp';
import { photo } from '../../tests/browser/support/site.mjs';
import { cachedFile } from './cache.mjs';

export const FRAMES = 24;

/**
 * A pan and zoom across a photograph, so that every pixel changes: its true frames as one strip, and their GIF.
 *
 * @param {string} name The start of the photograph's file name.
 * @param {number} width
 */
export async function film(name, width) {
    const height = Math.round((width * 9) / 16);
    const strip = await cachedFile(`films/${name}-${width}.png`, async (path) => {
        const scene = await sharp(photo(name)).resize(2400, 1350).raw().toBuffer({ resolveWithObject: true });
        const frames = Array.from({ length: FRAMES }, (_, nth) =>
            sharp(scene.data, { raw: scene.info })
                .extract({ left: 20 * nth, top: 6 * nth, width: 1920 - 16 * nth, height: 1080 - 9 * nth })
                .resize(width, height, { fit: 'fill' })
                .raw()
                .toBuffer(),
        );
        const raw = { width, height: height * FRAMES, channels: /** @type {const} */ (3) };
        await writeFile(path, await sharp(Buffer.concat(await Promise.all(frames)), { raw }).png().toBuffer());
    });
    const gif = await cachedFile(`films/${name}-${width}.gif`, async (path) => {
        const { data, info } = await sharp(strip).raw().toBuffer({ resolveWithObject: true });
        const frames = sharp(data, { raw: { ...info, pageHeight: height } });
        await writeFile(path, await frames.gif({ delay: Array(FRAMES).fill(80), effort: 4 }).toBuffer());
    });
    return { strip, gif, width, height };
}
