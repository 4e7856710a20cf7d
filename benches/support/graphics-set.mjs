// PNG files as people upload them: screenshots, drawings with alpha, and an indexed file.

import { writeFile } from 'node:fs/promises';
import sharp from 'sharp';
import { launchBrowser, logIn } from '../../tests/browser/support/browser.mjs';
import { photo, Site } from '../../tests/browser/support/site.mjs';
import { cachedFile, once } from './cache.mjs';

const site = once(() => {
    const created = new Site({ PLUGIN: 'off', ENGINE: 'none' });
    created.wp('media', 'import', photo('sunset', '1200x600'), '--post_id=1', '--featured_image');
    return created;
});

/**
 * @param {string} name
 * @param {string} address A page of a fresh WordPress.
 * @param {[number, number, number]} screen Width, height and pixel density.
 */
function screenshot(name, address, [width, height, deviceScaleFactor]) {
    return cachedFile(`graphics/${name}.png`, async (path) => {
        const browser = await launchBrowser();
        try {
            const page = await browser.newPage({ viewport: { width, height }, deviceScaleFactor });
            await logIn(page, site());
            await page.goto(site().url + address);
            await writeFile(path, await page.screenshot());
        } finally {
            await browser.close();
        }
    });
}

/**
 * @param {string} name
 * @param {[number, number]} size
 * @param {string} shapes SVG, on a clear ground.
 */
function drawing(name, [width, height], shapes) {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${shapes}</svg>`;
    return cachedFile(`graphics/${name}.png`, (path) => sharp(Buffer.from(svg)).png().toFile(path));
}

const LOGO = `
    <circle cx="400" cy="400" r="300" fill="none" stroke="#d9480f" stroke-width="90"/>
    <path d="M290 560 400 220 510 560Z" fill="#1c7ed6"/>
    <text x="800" y="440" font-family="DejaVu Serif" font-size="250" fill="#212529">Northwind</text>
    <text x="810" y="590" font-family="DejaVu Sans" font-size="90" fill="#868e96">Coffee roasters since 1987</text>`;

/** A flower of shaded, half-clear petals with a soft shadow. */
function illustration() {
    const petals = Array.from({ length: 14 }, (_, index) => {
        const hue = index * 26;
        return `
            <linearGradient id="shade${index}">
                <stop stop-color="hsl(${hue},80%,45%)"/><stop offset="1" stop-color="hsl(${hue + 40},90%,75%)"/>
            </linearGradient>
            <ellipse cx="1450" cy="1000" rx="420" ry="130" transform="rotate(${(index * 360) / 14} 1000 1000)"
                fill="url(#shade${index})" fill-opacity="0.85" stroke="#343a40" stroke-width="6"/>`;
    });
    return `
        <filter id="blur"><feGaussianBlur stdDeviation="30"/></filter>
        <circle cx="1030" cy="1050" r="700" opacity="0.3" filter="url(#blur)"/>
        ${petals.join('')}
        <circle cx="1000" cy="1000" r="170" fill="#fab005"/>`;
}

/** The paths of the files. They are made one at a time, as they share a site. */
export async function graphicsSet() {
    const dashboard = await screenshot('dashboard', '/wp-admin/', [1440, 900, 2]);
    return [
        dashboard,
        await screenshot('settings', '/wp-admin/options-discussion.php', [1920, 1080, 1]),
        await screenshot('post-with-photo', '/?p=1', [1280, 800, 2]),
        await screenshot('phone', '/wp-admin/edit.php', [390, 844, 3]),
        await drawing('logo', [2400, 800], LOGO),
        await drawing('illustration', [2000, 2000], illustration()),
        await cachedFile('graphics/indexed.png', (path) => sharp(dashboard).png({ palette: true }).toFile(path)),
    ];
}
