// The inline script in the three engines, under a Content Security Policy, and in the other markups.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { block, completeUpload, imageBlock } from './support/blocks.mjs';
import { launchBrowser } from './support/browser.mjs';
import { firefox, reportFrom, webKit } from './support/other-browsers.mjs';
import { photo, Site } from './support/site.mjs';

const site = new Site();
const browser = await launchBrowser();
after(() => browser.close());

const [whole, lost] = ['sunset', 'Dragonfly'].map((name) => completeUpload(site, photo(name, '900x600')));

/** Runs in the page: what each image shows, and whether it still has its placeholder. */
async function report() {
    const images = [...document.querySelectorAll('main img')];
    const waitFor = async (isDone) => {
        for (let tries = 0; tries < 200 ? !images.every(isDone) : false; tries++) {
            await new Promise((resolve) => setTimeout(resolve, 50));
        }
    };
    await waitFor((image) => (image.naturalWidth ? !image.style.backgroundImage : false));
    images[2].src = images[1].src;
    await waitFor((image, index) => (index === 2 ? image.currentSrc === image.src : true));
    const shown = (image) => image.currentSrc.replace(/.*\/|-.*(?=\.)/g, '') + (image.naturalWidth ? '' : ' broken') + image.style.backgroundImage;
    const address = new URL(location.href).searchParams.get('report');
    return address ? navigator.sendBeacon(address, JSON.stringify(images.map(shown))) : images.map(shown);
}

const unknown = `<p><img src="${whole.url('medium')}" width="300" height="200" alt=""></p>`;
const post = site.publish(imageBlock(whole, { lightbox: true }) + imageBlock(lost, { size: 'medium' }) + block('html', {}, unknown));
site.addCode(`
    // Files that the server knows nothing of having lost.
    ob_start(fn($page) => preg_replace('/(dragonfly[^ ]*)\\.avif/', '$1.webp', $page));
    add_action('wp_footer', fn() => isset($_GET['report']) && print(<<<'HTML'
        <script>addEventListener('load', ${report.toString().replaceAll('\n', ' ')})</script>
        HTML));
    add_action('send_headers', fn() => isset($_GET['policy']) && header("Content-Security-Policy: script-src '" . base64_decode($_GET['policy']) . "'"));
    add_filter('wp_inline_script_attributes', fn($attributes) => $attributes + ['nonce' => 'abc']);`);

const WITH_AVIF = ['sunset.avif', 'dragonfly.jpg', 'dragonfly.jpg'];

for (const [name, launch] of Object.entries({ Firefox: firefox({}), WebKit: webKit })) {
    test(`${name} shows every picture, and follows a script that sets src`, async () => {
        assert.deepEqual(await reportFrom(launch, post, `${site.directory}/tmp`), WITH_AVIF);
    });
}

async function inChromium(url) {
    const page = await browser.newPage();
    await page.goto(url);
    const shown = await page.evaluate(report);
    await page.close();
    return shown;
}

test('a Content Security Policy can admit the script by its nonce or by its hash', async () => {
    const [, script] = (await (await fetch(post)).text()).match(/<script[^>]*ferrotype-fallback[^>]*>([^]*?)<\/script>/);
    assert.equal(script.trim(), readFileSync(new URL('../../php/assets/fallback.min.js', import.meta.url), 'utf8').trim());

    for (const source of ['nonce-abc', `sha256-${createHash('sha256').update(script).digest('base64')}`]) {
        assert.deepEqual(await inChromium(`${post}&policy=${encodeURIComponent(btoa(source))}`), WITH_AVIF);
    }
});

test('a picture element falls back too, and so does a page that is not held', async () => {
    for (const settings of [{ markup: 'picture' }, { whole_page: false }]) {
        site.configure(settings);
        assert.deepEqual(await inChromium(post), WITH_AVIF);
    }
    assert.deepEqual(site.loggedErrors(), []);
});

test('Firefox without AVIF shows the JPEGs', async () => {
    site.configure({});
    // Firefox 140 can switch AVIF off, but 153 cannot. It gets files of a brand that it has no decoder for.
    const version = Number(execFileSync('firefox-esr', ['--version'], { encoding: 'utf8' }).match(/\d+/)[0]);
    const folder = `${site.directory}/wordpress${new URL('.', whole.url('full')).pathname}`;
    for (const name of readdirSync(folder).filter((it) => version > 140 && it.endsWith('.avif'))) {
        writeFileSync(`${folder}/${name}`, readFileSync(`${folder}/${name}`, 'latin1').replace(/avif|av01/g, 'next'), 'latin1');
    }
    assert.match(await (await fetch(post)).text(), /sunset\S+\.avif/);

    const shown = await reportFrom(firefox({ 'image.avif.enabled': false }), post, `${site.directory}/tmp`);

    assert.deepEqual(shown, ['sunset.jpg', 'dragonfly.jpg', 'dragonfly.jpg']);
});
