// An animated GIF in a post, as Chromium plays it.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { after, test } from 'node:test';
import { completeUpload, imageBlock } from './support/blocks.mjs';
import { launchBrowser } from './support/browser.mjs';
import { photo, Site } from './support/site.mjs';

const site = new Site();
const browser = await launchBrowser();
after(() => browser.close());

// A photograph with patches of each disposal and some tiny delays, played three times or for ever.
const patches = `-delay 0 -dispose previous -page +100+51 -size 300x200 xc:red -delay 1 -dispose background
    -page +301+200 xc:lime -delay 3 -dispose none -page +500+20 xc:blue`;
const [counted, endless] = [3, 0].map((plays) => {
    const path = `${site.directory}/tmp/film${plays}.gif`;
    execFileSync('convert', ['-loop', `${plays}`, '-delay', '20', photo('sunset', '900x450'), ...patches.split(/\s+/), path]);
    return completeUpload(site, path);
});
const post = site.publish(imageBlock(endless, { size: 'full' }) + imageBlock(counted, { size: 'medium' }));
await (await fetch(post)).text();
site.wp('ferrotype', 'regenerate', endless.id);

/** Runs in the page: how Chromium's own decoder plays a file, with each frame in a few pixels. */
async function play(url) {
    const response = await fetch(url);
    const decoder = new globalThis.ImageDecoder({ type: response.headers.get('content-type'), data: await response.arrayBuffer() });
    await decoder.tracks.ready;
    const { frameCount, repetitionCount } = decoder.tracks.selectedTrack;
    const [times, samples] = [[], []];
    for (let frameIndex = 0; frameIndex < frameCount; frameIndex++) {
        const { image } = await decoder.decode({ frameIndex });
        const context = new OffscreenCanvas(18, 9).getContext('2d');
        context.imageSmoothingQuality = 'high';
        context.drawImage(await createImageBitmap(image), 0, 0, 18, 9);
        // The decoder reports a tiny delay as it is stored, and the page plays it for 100 ms.
        times.push(image.duration <= 10_000 ? 100_000 : image.duration);
        samples.push(...context.getImageData(0, 0, 18, 9).data.map((sample, at, all) => (sample * all[at | 3]) / 255));
        image.close();
    }
    return { repetitionCount, times, samples };
}

async function visit(prepare = async () => {}) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 1200 } });
    await prepare(page);
    await page.goto(post);
    await page.waitForFunction(() => [...document.querySelectorAll('main img')].every((image) => image.naturalWidth));
    const shown = await page.locator('main img').evaluateAll((images) => images.map((it) => [it.currentSrc.split('/').pop(), it.width, it.height]));
    return { page, shown };
}

test('the copy has the frames, the times and the repeats of the GIF', async () => {
    const { page } = await visit();

    const gif = await page.evaluate(play, counted.url('full'));
    const webp = await page.evaluate(play, counted.url('full').replace('.gif', '-gif.webp'));

    assert.deepEqual([webp.repetitionCount, webp.times], [gif.repetitionCount, [200_000, 100_000, 100_000, 30_000]]);
    assert.deepEqual(webp.times, gif.times);
    assert.ok(Math.max(...webp.samples.map((sample, at) => Math.abs(sample - gif.samples[at]))) < 10);
});

test('the whole picture moves in a copy of its width, and a size stays a still', async () => {
    const { page, shown } = await visit();

    assert.deepEqual(shown, [['film0-gif-656w.webp', 645, 323], ['film3-300x150.gif', 300, 150]]);
    const seen = new Set();
    for (let tries = 0; tries < 200 && seen.size < 3; tries++) {
        seen.add((await page.locator('main img').first().screenshot()).toString('base64'));
    }
    assert.equal(seen.size, 3);
});

test('without its copies it is the GIF in the same box', async () => {
    const { shown } = await visit((page) => page.route('**/*.webp', (route) => route.fulfill({ status: 404 })));

    assert.deepEqual(shown[0], ['film0.gif', 645, 323]);
});
