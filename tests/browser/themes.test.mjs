// The same post with and without the plugin must look the same, apart from what the codecs lose.

import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { block, completeUpload, imageBlock, img } from './support/blocks.mjs';
import { launchBrowser, screenshot } from './support/browser.mjs';
import { worstDifference } from './support/pixels.mjs';
import { CLASSIC_THEME, photo, Site } from './support/site.mjs';

const THEMES = ['twentytwentythree', 'twentytwentyfour', 'twentytwentyfive', CLASSIC_THEME];
const WIDTHS = [1280, 390];

const site = new Site();
const browser = await launchBrowser();
after(() => browser.close());
site.installClassicTheme();

// Every sub-size of these has the exact ratio, so the layout does not depend on which one Chromium picks.
const wide = completeUpload(site, photo('sunset', '1200x600'));
const tall = completeUpload(site, photo('Dragonfly', '600x800'));
const text = `<p>${'Words that flow around a picture. '.repeat(14)}</p>`;

/**
 * @param {string} classes
 * @param {string[]} images
 */
function gallery(classes, images) {
    const figure = `<figure class="wp-block-gallery has-nested-images columns-3 ${classes}">${images.join('')}</figure>`;
    return block('gallery', {}, figure);
}

const cover = `<div class="wp-block-cover" style="min-height:200px">
    ${img(tall, { classes: 'wp-block-cover__image-background', extra: 'data-object-fit="cover"' })}
    <span aria-hidden="true" class="wp-block-cover__background has-background-dim"></span>
    <div class="wp-block-cover__inner-container"><p>Cover</p></div></div>`;
const mediaText = `<div class="wp-block-media-text is-image-fill-element">
    <figure class="wp-block-media-text__media">${img(tall)}</figure>
    <div class="wp-block-media-text__content"><p>Beside</p></div></div>`;
const classic = { size: 'medium', extra: 'width="300" height="150"' };

const post = site.publish(
    [
        imageBlock(wide, { classes: 'alignwide', caption: 'Wide' }),
        imageBlock(wide, { classes: 'alignfull', link: true }),
        imageBlock(tall, { size: 'thumbnail', classes: 'alignleft is-style-rounded' }) + text,
        imageBlock(wide, { size: 'medium', classes: 'alignright', caption: 'Right' }) + text,
        imageBlock(wide, { size: 'medium', classes: 'aligncenter' }),
        imageBlock(tall, { classes: 'is-resized', extra: 'style="object-fit:contain;width:300px;height:100px"' }),
        gallery('is-cropped', [imageBlock(wide), imageBlock(tall, { link: true }), imageBlock(wide, { caption: 'C' })]),
        gallery('', [imageBlock(tall, { lightbox: true }), imageBlock(wide), imageBlock(tall)]),
        block('cover', {}, cover),
        block('media-text', {}, mediaText),
        block('group', { layout: { type: 'flex' } }, `<div class="wp-block-group">${img(wide, classic)}<p>Row</p></div>`),
        `<p>${img(wide, { ...classic, classes: 'alignright' })}${'Classic text. '.repeat(40)}</p>`,
        img(wide, { ...classic, classes: 'aligncenter' }),
        block('shortcode', {}, `[caption align="aligncenter" width="300"]${img(wide, classic)} Caption[/caption]`),
        block('shortcode', {}, `[gallery ids="${wide.id},${tall.id}"]`),
    ].join('\n'),
    `--meta_input={"_thumbnail_id":${wide.id}}`,
);

/**
 * Loads every image of the post, and notes at each width how the page is laid out and how it looks.
 *
 * @param {string} name
 */
async function visit(name) {
    const views = [];
    for (const width of WIDTHS) {
        // So tall that nothing is left to load lazily.
        const page = await browser.newPage({ viewport: { width, height: 7000 } });
        await page.goto(post);
        const images = await page.evaluate(async () => {
            const shown = [...document.images].filter((image) => image.src.includes('/uploads/'));
            await Promise.all([document.fonts.ready, ...shown.map((image) => image.decode())]);
            return shown.map((image) => ({ file: image.currentSrc, box: image.getBoundingClientRect().toJSON() }));
        });
        // Core asks for asynchronous decoding, so the first frame that paints a picture may still lack it.
        let [png, before] = [await page.screenshot(), Buffer.alloc(0)];
        while (!png.equals(before)) {
            [png, before] = [await screenshot(page, `${name}-${width}`), png];
        }
        views.push({ images, png });
        await page.close();
    }
    return views;
}

for (const theme of THEMES) {
    test(`${theme} looks the same with and without the plugin`, async () => {
        site.wp('eval', `switch_theme('${theme}'); deactivate_plugins('ferrotype/ferrotype.php', true);`);
        const plain = await visit(`${theme}-core`);
        site.wp('plugin', 'activate', 'ferrotype');
        const ours = await visit(`${theme}-ferrotype`);

        for (const [index, { images, png }] of ours.entries()) {
            assert.equal(images.length, 21);
            assert.deepEqual(
                images.map(({ box }) => box),
                plain[index].images.map(({ box }) => box),
            );
            assert.deepEqual(
                images.filter(({ file }) => !file.endsWith('.avif')),
                [],
            );
            // Files of other widths are resampled differently, which shows in the finest detail.
            const difference = await worstDifference(png, plain[index].png);
            assert.ok(difference < 20, `at ${WIDTHS[index]} px the screenshots differ by ${difference}`);
        }
        assert.deepEqual(site.loggedErrors(), []);
    });
}

test('the lightbox opens from its button and closes, on a phone', async () => {
    site.wp('theme', 'activate', 'twentytwentyfive');
    const page = await browser.newPage({ viewport: { width: 390, height: 800 } });
    await page.goto(site.publish(imageBlock(wide, { size: 'medium', lightbox: true })));
    const image = page.locator('.wp-lightbox-container > img');
    assert.match(await image.evaluate((/** @type {HTMLImageElement} */ element) => element.currentSrc), /\.avif$/);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);

    await image.hover();
    const button = page.locator('.wp-lightbox-container img:hover + button');
    const [outer, inner] = [await image.boundingBox(), await button.boundingBox()];
    assert.ok(outer && inner && inner.x > outer.x && inner.x + inner.width < outer.x + outer.width);
    await button.click();

    const enlarged = page.locator('.wp-lightbox-overlay.active img').last();
    await enlarged.evaluate(async (/** @type {HTMLImageElement} */ element) => {
        await Promise.all([element.decode(), ...document.getAnimations().map((animation) => animation.finished)]);
    });
    await screenshot(page, 'lightbox');
    assert.ok(((await enlarged.boundingBox())?.width ?? 0) > outer.width);
    await page.keyboard.press('Escape');
    await enlarged.waitFor({ state: 'detached' });
});
