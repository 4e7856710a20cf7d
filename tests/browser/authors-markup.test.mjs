// WordPress lets any author write classes, IDs and data attributes. Our scripts must not turn those into script.

import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { launchBrowser } from './support/browser.mjs';
import { Site } from './support/site.mjs';

const site = new Site();
const browser = await launchBrowser();
after(() => browser.close());
// Many sites let authors embed frames. WordPress then checks the scheme of `src`, but not of `data-src`.
site.addCode(`add_filter('wp_kses_allowed_html', fn($tags) => $tags + ['iframe' => ['src' => true, 'class' => true, 'data-*' => true]]);
    add_action('wp_enqueue_scripts', fn() => array_map(wp_enqueue_script(...), ['ferrotype-loader', 'ferrotype-embeds']));`);
site.wp('user', 'create', 'author', 'author@example.org', '--role=author');

async function visitPostByAuthor(content) {
    const id = site.wp('post', 'create', '--porcelain', '--user=author', '--post_status=publish', `--post_content=${content}`);
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(`${site.url}/?p=${id}`);
    return { page, errors };
}

test('a control opens nothing but a template', async () => {
    // The text of a `textarea` or an attribute is harmless until someone parses it as markup.
    const { page, errors } = await visitPostByAuthor(
        `<div><a data-ferrotype-embed="" href="#first">First</a><div id="text"><textarea>&lt;img src=x onerror=window.ran=1&gt;</textarea></div></div>
        <div><a data-ferrotype-embed="" href="#last">Last</a></div>`,
    );
    await page.evaluate(() => (document.getElementById('text').isUntouched = true));

    for (const name of ['first', 'last']) {
        await page.click(`[href="#${name}"]`);
        assert.equal(new URL(page.url()).hash, `#${name}`);
    }
    assert.deepEqual(await page.evaluate(() => [document.getElementById('text').isUntouched, window.ran]), [true, undefined]);
    assert.deepEqual(errors, []);
});

test('a frame is given web addresses only', async () => {
    const addresses = [
        'javascript:top.ran=1',
        ' JaVa&#9;Script:top.ran=1',
        'data:text/html,%3Cscript%3Etop.postMessage(1,%22*%22)%3C/script%3E',
    ];
    const frames = addresses.map((address) => `<iframe class="lazyload" data-src="${address}"></iframe>`);
    const { page, errors } = await visitPostByAuthor(
        `<div>${frames.join('')}<iframe class="lazyload" data-pattern="javascript:top.ran={{size}}"></iframe>
        <iframe class="lazyload" data-src="/license.txt"></iframe><span class="lazyload" data-src="/other"></span></div>`,
    );
    await page.evaluate(() => window.ferrotypeLoader.load());
    await page.waitForFunction(() => !document.querySelector('.lazyload,.lazyloading'));

    const states = await page.locator('[data-src],[data-pattern]').evaluateAll((all) => all.map((it) => [it.className, it.getAttribute('src')]));
    const refused = ['lazyfailed', null];
    assert.deepEqual(states, [refused, refused, refused, refused, ['lazyloaded', '/license.txt'], ['lazyloaded', null]]);
    assert.equal(await page.evaluate(() => window.ran), undefined);
    assert.deepEqual(errors, []);
});

test("elements with the loader's name are not its settings", async () => {
    const { page, errors } = await visitPostByAuthor(
        `<a id="ferrotypeLoader" name="source"></a><a id="ferrotypeLoader" name="selector"></a>
        <img class="lazyload" alt="" width="20" height="20" data-src="/wp-admin/images/yes.png">`,
    );

    await page.waitForSelector('img.lazyloaded');
    assert.deepEqual(errors, []);
});
