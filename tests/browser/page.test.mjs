// `sizes` and backgrounds against the layout that Chromium really makes.

import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { block, columnsBlock, completeUpload, FAR_DOWN, galleryBlock, imageBlock } from './support/blocks.mjs';
import { launchBrowser, screenshot, watchRequests } from './support/browser.mjs';
import { colours, worstDifference } from './support/pixels.mjs';
import { photo, Site } from './support/site.mjs';

const site = new Site();
const browser = await launchBrowser();
after(() => browser.close());

const wide = completeUpload(site, photo('sunset', '1200x600'));
const tall = completeUpload(site, photo('Dragonfly', '600x800'));
const image = imageBlock(wide);
const group = (attributes, html, classes = '') => block('group', attributes, `<div class="wp-block-group ${classes}">${html}</div>`);
const column = (style) => block('column', {}, `<div class="wp-block-column" ${style}>${image}</div>`);

const layouts = site.publish(
    [
        imageBlock(wide, { classes: 'alignfull' }),
        imageBlock(wide, { classes: 'alignwide' }),
        image,
        imageBlock(wide, { classes: 'is-resized', extra: 'style="width:200px;height:auto"' }),
        columnsBlock([image, '<p>Words</p>', image], 'alignwide'),
        block('columns', {}, `<div class="wp-block-columns">${column('style="flex-basis:70%"')}${column('')}</div>`),
        galleryBlock([image, image, image, image, image]),
        galleryBlock([image, imageBlock(tall)], 'alignwide columns-2 is-cropped'),
        group({ layout: { type: 'constrained', contentSize: '900px' } }, image, 'alignfull'),
    ].join('\n'),
    `--meta_input={"_thumbnail_id":${wide.id}}`,
);

/** Runs in the page: how wide each picture is drawn, and how wide its `sizes` says without `auto`. */
function drawnAndDeclared() {
    const ruler = document.body.appendChild(document.createElement('div'));
    return [...document.querySelectorAll('main img')].map((element) => {
        const entries = element.sizes.split(/, (?![^(]*\))/).filter((entry) => entry !== 'auto');
        const parts = entries.map((entry) => entry.match(/^(\(.*?\) )?(.*)$/));
        ruler.style.width = parts.find(([, condition]) => !condition || matchMedia(condition).matches)[2];
        const ratio = element.getAttribute('width') / element.getAttribute('height');
        const drawn = Math.max(element.clientWidth, element.clientHeight * ratio);
        // Core's own value is the most that we say.
        return { drawn: Math.min(drawn, innerWidth, element.getAttribute('width')), declared: ruler.clientWidth };
    });
}

for (const theme of ['twentytwentyfour', 'twentytwentyfive']) {
    test(`in ${theme}, sizes is never too small and never much too large`, async () => {
        site.wp('theme', 'activate', theme);
        const page = await browser.newPage();
        await page.goto(layouts);
        for (const width of [360, 599, 601, 700, 781, 782, 1100, 1440, 1920]) {
            await page.setViewportSize({ width, height: 800 });
            const images = await page.evaluate(drawnAndDeclared);
            assert.equal(images.length, 17);
            // The gaps between columns are not subtracted.
            const isWrong = ({ drawn, declared }) => declared < drawn - 2 || declared > drawn * 1.4;
            assert.deepEqual(images.map((it, index) => ({ index, width, ...it })).filter(isWrong), []);
        }
    });
}

const cover = (classes) => `<div class="wp-block-cover" style="min-height:300px">
    <div class="wp-block-cover__image-background ${classes}" style="background-position:50% 50%;background-image:url(${tall.url('full')})"></div>
    <div class="wp-block-cover__inner-container"><p>Cover</p></div></div>`;
const banner = (upload) => `<div class="banner" style="height:120px;background:linear-gradient(#0008,#0000),url('${upload.url('full')}') center/cover"></div>`;
site.addCode("add_filter('wp_omit_loading_attr_threshold', fn() => 1);");

test('when the site asks for it, a background takes a modern file for its screen, and a cover waits without a script', async () => {
    const post = site.publish(block('html', {}, banner(wide) + FAR_DOWN) + block('cover', {}, cover('has-parallax')));
    const views = [];
    for (const whole_page of [false, true]) {
        site.configure({ whole_page, embeds: ['backgrounds'] });
        const page = await browser.newPage({ viewport: { width: 390, height: 700 } });
        const requests = watchRequests(page);
        await page.goto(post);
        const [atFirst, top] = [requests(/uploads|ferrotype/), await screenshot(page, `banner-${whole_page}`)];
        const arrival = whole_page && page.waitForEvent('requestfinished', (it) => /dragonfly.*avif/.test(it.url()));
        await page.getByText('Cover', { exact: true }).scrollIntoViewIfNeeded();
        await arrival;
        await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
        views.push({ atFirst, top, bottom: await screenshot(page, `cover-${whole_page}`) });
    }

    const [plain, ours] = views;
    assert.equal(plain.atFirst.length, 2);
    assert.match(ours.atFirst.join(), /^[^,]+sunset[^,]*-\d{3}x\d+[^,]+\.avif$/);
    assert.ok((await worstDifference(await colours(plain.top), await colours(ours.top))) < 2);
    assert.ok((await worstDifference(await colours(plain.bottom), await colours(ours.bottom))) < 2);
});

test('any other background then waits for the loader', async () => {
    site.configure({ embeds: ['backgrounds'] });
    const page = await browser.newPage();
    const requests = watchRequests(page);
    await page.goto(site.publish(block('html', {}, banner(wide) + FAR_DOWN + banner(tall))));
    assert.deepEqual(requests(/dragonfly/), []);

    await Promise.all([page.waitForRequest(/dragonfly.*avif/), page.locator('.banner').last().scrollIntoViewIfNeeded()]);
    assert.deepEqual(site.loggedErrors(), []);
});
