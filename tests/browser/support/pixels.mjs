import sharp from 'sharp';

/**
 * The mean difference of two screenshots, from 0 to 255, in the 16 px square where it is largest.
 *
 * @param {Buffer} first
 * @param {Buffer} second
 */
export async function worstDifference(first, second) {
    const [a, b] = await Promise.all(
        [first, second].map((png) => sharp(png).removeAlpha().raw().toBuffer({ resolveWithObject: true })),
    );
    const { width, height } = a.info;
    if (width !== b.info.width || height !== b.info.height) {
        return 255;
    }
    const side = 16;
    const columns = Math.ceil(width / side);
    const totals = new Uint32Array(columns * Math.ceil(height / side));
    for (let pixel = 0; pixel < width * height; pixel++) {
        const square = Math.floor(pixel / width / side) * columns + Math.floor((pixel % width) / side);
        for (let index = 3 * pixel; index < 3 * pixel + 3; index++) {
            totals[square] += Math.abs(a.data[index] - b.data[index]);
        }
    }
    return totals.reduce((worst, total) => Math.max(worst, total)) / (3 * side * side);
}

/**
 * The picture at a few pixels a side, where only its areas of colour remain.
 *
 * @param {Buffer} png
 */
export function colours(png) {
    return sharp(png).resize(16, 16, { fit: 'fill' }).blur(2).png().toBuffer();
}

/**
 * Measured on a square near the corner, away from the picture's own edges.
 *
 * @param {Buffer} png
 */
export async function sharpness(png) {
    const square = await sharp(png).extract({ left: 50, top: 50, width: 300, height: 300 }).toBuffer();
    return (await sharp(square).stats()).sharpness;
}
