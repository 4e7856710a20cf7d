// The other sites are played by a server on loopback. The browser can reach nothing else.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { after, test } from 'node:test';
import { block, FAR_DOWN } from './support/blocks.mjs';
import { launchBrowser, screenshot, watchRequests } from './support/browser.mjs';
import { photo, Site } from './support/site.mjs';
import { htmlErrors } from './support/validator.mjs';

const ANSWERS = {
    js: ['text/javascript', "document.querySelectorAll('.twitter-tweet').forEach((it) => (it.textContent = 'Drawn'))"],
    jpg: ['image/jpeg', readFileSync(photo('sunset', '400x300'))],
};
const standIn = createServer(({ url }, response) => {
    const [type, body] = ANSWERS[url.split('.').pop()] ?? ['text/html', '<button>Pause</button>'];
    response.writeHead(200, { 'Content-Type': type }).end(body);
}).listen(0, '127.0.0.1');
await once(standIn, 'listening');
const standInUrl = `http://127.0.0.1:${standIn.address().port}`;

const site = new Site();
const browser = await launchBrowser();
after(() => browser.close().then(() => standIn.close()));
site.addCode(`add_filter('wp_omit_loading_attr_threshold', fn() => 0);
    add_action('wp_footer', fn() => Ferrotype\\fragment('aside', fn() => print('<p>For wide screens</p>'), '(min-width: 1500px)'));`);

async function visit(url, options) {
    const page = await browser.newPage(options);
    await page.route(/^https:/, async (route) => {
        await route.fulfill({ response: await route.fetch({ url: standInUrl + new URL(route.request().url()).pathname }) });
    });
    const requests = watchRequests(page);
    await page.goto(url);
    return { page, requests };
}

const frame = (src, title) => `<iframe title="${title}" width="500" height="281" src="${src}" allowfullscreen></iframe>`;
const tweet = `<blockquote class="twitter-tweet"><p>Quoted</p></blockquote><script async src="https://platform.twitter.com/widgets.js"></script>`;
const players = site.publish(
    block('embed', {}, `<figure class="wp-block-embed wp-embed-aspect-16-9 wp-has-aspect-ratio"><div class="wp-block-embed__wrapper">
        ${frame('https://www.youtube.com/embed/abcdefghijk?feature=oembed', 'Hills &amp; &lt;b&gt;')}</div></figure>`) +
        block('html', {}, `<p>${frame('https://player.vimeo.com/video/123?h=ab', 'Sea')}</p>${tweet}${tweet}`),
);
const PLAYERS = /youtube\.com|vimeo\.com|twitter\.com/;
const sizes = (locator) => locator.evaluateAll((all) => all.map((it) => [it.clientWidth, it.clientHeight]));

test('a player is a poster in the same box until it is opened from the keyboard', async () => {
    const before = await visit(players);
    const expected = await sizes(before.page.locator('iframe'));
    const knownErrors = await htmlErrors(await (await fetch(players)).text());
    site.configure({ embeds: ['iframes', 'videos', 'players', 'social', 'comments'] });
    const { page, requests } = await visit(players);

    assert.deepEqual(await sizes(page.locator('.ferrotype-player')), expected);
    assert.deepEqual(await htmlErrors(await (await fetch(players)).text()), knownErrors);
    await screenshot(page, 'embeds', { fullPage: true });
    assert.deepEqual(requests(PLAYERS), []);

    await page.getByRole('link', { name: 'Play: Hills & <b>' }).press('Enter');
    await page.frameLocator('iframe').getByText('Pause').waitFor();
    assert.deepEqual(requests(PLAYERS), ['https://www.youtube.com/embed/abcdefghijk?feature=oembed&autoplay=1']);
    assert.equal(await page.evaluate(() => document.activeElement.tagName), 'IFRAME');
});

test('social posts load on a click', async () => {
    const { page, requests } = await visit(players);
    await page.getByRole('button', { name: 'Load content from twitter.com' }).first().click();
    await page.getByText('Drawn').last().waitFor();

    assert.equal(requests(PLAYERS).length, 1);
    assert.equal(await page.locator('.ferrotype-embed').count(), 0);
});

test('without scripts a player is a link and a social post is its quotation', async () => {
    const { page } = await visit(players, { javaScriptEnabled: false });

    assert.equal(await page.getByRole('link', { name: 'Play: Sea' }).getAttribute('href'), 'https://vimeo.com/123/ab');
    assert.equal(await page.locator('.ferrotype-embed:visible').count(), 0);
    assert.equal(await page.getByText('Quoted').count(), 2);
});

test('frames and videos wait until they are near', async () => {
    const video = `<video controls width="400" height="300" src="${standInUrl}/film.mp4" poster="${standInUrl}/still.jpg"></video>`;
    const { page, requests } = await visit(
        site.publish(block('html', {}, `${FAR_DOWN}<iframe title="Map" src="${standInUrl}/map"></iframe>${video}`)),
    );
    assert.deepEqual(requests(/\/(map|film|still)/), []);

    const loaded = ['map', 'film', 'still'].map((name) => page.waitForRequest(new RegExp(`/${name}`)));
    await page.locator('video').scrollIntoViewIfNeeded();
    await Promise.all(loaded);
});

test('a fragment loads when its media query matches', async () => {
    const { page, requests } = await visit(players);
    await page.locator('footer').last().scrollIntoViewIfNeeded();
    assert.deepEqual(requests(/fragment=aside/), []);

    await page.setViewportSize({ width: 1600, height: 900 });
    await page.getByText('For wide screens').waitFor();
});

const discussed = site.publish(block('html', {}, FAR_DOWN));
const comment = site.wp('comment', 'create', '--porcelain', `--comment_post_ID=${discussed.split('=')[1]}`, '--comment_content=Lovely light');
const themes = 'wordpress/wp-content/themes/twentytwentyone';
cpSync(`/usr/share/${themes}/`, `${site.directory}/${themes}`, { recursive: true, dereference: true });

for (const theme of ['twentytwentyfive', 'twentytwentyone']) {
    test(`in ${theme}, comments load when scrolled to, when linked to, and without scripts`, async () => {
        site.wp('theme', 'activate', theme);
        const { page } = await visit(discussed);
        assert.equal(await page.locator(`#comment-${comment}`).count(), 0);
        await page.getByRole('link', { name: 'Show comments' }).evaluate((link) => link.scrollIntoView());
        await page.locator('#commentform').waitFor();
        assert.match(await page.locator(`#comment-${comment}`).innerText(), /Lovely light/);

        const linked = await visit(`${page.url()}#comment-${comment}`);
        await linked.page.waitForFunction(() => scrollY > 8000);

        const plain = await visit(discussed, { javaScriptEnabled: false });
        await plain.page.getByRole('link', { name: 'Show comments' }).click();
        await plain.page.locator(`#comment-${comment}`).waitFor();
        assert.deepEqual(site.loggedErrors(), []);
    });
}
