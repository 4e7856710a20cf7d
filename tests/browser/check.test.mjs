// Media › Check a page.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { after, test } from 'node:test';
import { accessibilityErrors } from './support/accessibility.mjs';
import { block, completeUpload, imageBlock } from './support/blocks.mjs';
import { launchBrowser, logIn, screenshot } from './support/browser.mjs';
import { checkPage, outcome } from './support/page-check.mjs';
import { photo, Site } from './support/site.mjs';

const site = new Site({ SERVER: 'apache', FPM_WORKERS: '4' });
const root = `${site.directory}/wordpress`;
const screen = `${site.url}/wp-admin/upload.php?page=ferrotype-check`;
const browser = await launchBrowser();
// Another origin, which like most CDNs does not tell a page how large its files are.
const cdn = createServer((request, response) => response.end(readFileSync(root + request.url.split('?')[0]))).listen(0, '127.0.0.1');
await once(cdn, 'listening');
after(() => Promise.all([browser.close(), cdn.close()]));

// The second is named after the first, as in `sea.jpg` and `sea-1.jpg`.
const [first, namesake, backdrop] = ['1100x400', '1100x400', '500x300'].map((size) => completeUpload(site, photo('Kleiber', size)));
const html = (markup) => block('html', {}, markup);
const fileName = (upload) => upload.url('full').split('/').pop();
const TITLE = 'Birds <img src=x onerror=alert(1)>';
const ordinary = site.publish(
    [
        imageBlock(first),
        html(`<style>#hero { height: 100px; background: url(${backdrop.url('full')}) }</style><div id="hero"></div>`),
        html(`<img alt="" src="${backdrop.url('medium').replace(site.url, `http://127.0.0.1:${cdn.address().port}`)}">`),
        html('<form style="height:3000px"><input name="children" aria-label="Children"><img src="http://[" alt="" hidden></form>'),
        imageBlock(namesake, { extra: 'loading="lazy"' }),
    ].join(''),
    `--post_title=${TITLE.replace('<', '&lt;')}`,
);
site.addCode(`
    add_shortcode('themed', fn() => Ferrotype\\image(${backdrop.id}, 200, ['ratio' => '1/1']));
    // Random content at its most misleading: each side always draws the same.
    add_shortcode('changing', function () {
        $is_plain = ($GLOBALS['side'] ?? '') === 'without';
        return '<p>' . str_repeat('word ', $is_plain ? 5 : 200) . '</p>' . ($is_plain ? '' : '<img src="/wp-admin/images/w-logo-blue.png" alt="">');
    });
    $GLOBALS['side'] = $_POST['ferrotype_check'] ?? '';
    add_shortcode('kept', function () {
        set_transient('part', 'rendered');
        update_post_meta(get_the_ID(), 'part', 'rendered');
        wp_cache_set('part', 'rendered', 'parts');
        header('Cache-Control: public, max-age=600');
        return defined('DONOTCACHEPAGE') ? 'not for caches' : '';
    });
    add_action('send_headers', fn() => match ($_GET['do'] ?? '') {
        'deny' => header('X-Frame-Options: DENY'),
        'policy' => header("Content-Security-Policy: frame-ancestors 'none'"),
        'leave' => exit(header('Location: http://127.0.0.1:${cdn.address().port}/wp-admin/images/w-logo-blue.png')),
        'fail' => wp_die('No', 503),
        'bare' => exit('<p>Not from the theme</p>'),
        default => null,
    });`);

const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
await logIn(page, site);
const row = (upload) => page.getByRole('row').filter({ has: page.getByRole('link', { name: fileName(upload), exact: true }) });
const exclusions = () => JSON.parse(site.wp('option', 'get', 'ferrotype', '--format=json')).exclusions;

/** What a new visitor's browser receives of the uploads, in the report's words. */
async function carried(url, device) {
    const visitor = await browser.newPage(device);
    const bodies = [];
    visitor.on('response', (response) => response.url().includes('/uploads/') && bodies.push(response.body()));
    await visitor.goto(url);
    await visitor.locator('.wp-block-image img').last().scrollIntoViewIfNeeded();
    await visitor.waitForFunction(() => [...document.images].every((image) => image.hidden || (image.complete && image.naturalWidth)));
    const kilobytes = (await Promise.all(bodies)).reduce((sum, body) => sum + body.length, 0) / 1024;
    await visitor.close();
    return `${Number(kilobytes.toFixed(kilobytes < 10 ? 1 : 0))} KB`;
}

test('by keyboard, a page is found and checked, and its totals are what new visitors receive', async () => {
    await page.goto(screen);
    assert.ok(await page.getByLabel('Front page').isChecked());
    await page.getByLabel('Search for a page').focus();
    await page.keyboard.type('birds');
    await page.getByRole('radio', { name: TITLE, checked: true }).waitFor();
    await page.keyboard.press('Enter');
    const summary = await outcome(page);

    assert.match(summary, /^Nothing moved, nothing blurred/);
    assert.ok(summary.includes(TITLE));
    assert.doesNotMatch(summary, /differ|waiting|not counted/);
    assert.equal(await page.locator(':focus').innerText(), 'Nothing moved, nothing blurred');
    assert.match(await row(first).innerText(), /JPEG[^]*AVIF[^]*-dense\.avif/);
    assert.match(await row(backdrop).first().innerText(), /Stayed JPEG\. It is a background/);
    assert.match(summary, /1 picture has a lighter copy that only the web server can send/);

    site.addCode("isset($_GET['plain']) && add_filter('option_active_plugins', fn() => []);");
    const expected = [];
    for (const device of [{ viewport: { width: 393, height: 852 }, deviceScaleFactor: 3 }, { viewport: { width: 1440, height: 900 } }]) {
        expected.push(await carried(`${ordinary}&plain`, device), await carried(ordinary, device));
    }
    assert.deepEqual(await page.locator('.ferrotype-check-total dd').allTextContents(), expected);
});

test('the report passes axe-core, and fits a phone', async () => {
    // As Elementor names its thumbnails.
    await page.locator('.ferrotype-check-file').evaluateAll((names) => names.forEach((name) => name.append('x'.repeat(80))));
    for (const width of [390, 1280]) {
        await page.setViewportSize({ width, height: 900 });
        await screenshot(page, `check-${width}`);

        assert.deepEqual(await accessibilityErrors(page), []);
        assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    }
});

test('the report leads to the setting that would reach a background', async () => {
    await page.getByRole('link', { name: 'Open the “Web server” setting' }).click();

    await page.locator(':target:visible').waitFor();
    assert.equal(await page.locator(':target').getByRole('checkbox').getAttribute('name'), 'ferrotype[server_delivery]');
    await page.goto(screen);
});

test('harm is reported, changing content is not, and excluding the picture cures it', async () => {
    // The theme draws the first picture wider than its block, and styles it by an attribute that the plugin adds.
    const style = `<style>.wp-block-image .wp-image-${first.id} { width: 1000px; max-width: none } .wp-image-${first.id}[style] { padding-top: 30px; box-sizing: content-box !important }</style>`;
    const others = html(`<div style="height:99px;background:url(${backdrop.url('full')})"></div>`) + block('shortcode', {}, '[themed]');
    const url = site.publish(block('shortcode', {}, '[changing]') + html(style) + imageBlock(first) + imageBlock(namesake) + others);
    site.configure({ server_delivery: true });
    await page.reload();
    const summary = await checkPage(page, url);

    assert.match(summary, /^Something on this page needs a look/);
    const faults = summary.match(/^(Phone|Desktop) · .*/gm);
    assert.deepEqual(faults.filter((fault) => !fault.includes(` · ${fileName(first)} · `)), []);
    assert.match(summary, /Phone · .* · Moved: its box was 1000 × 36\d and is now 1000 × 39\d/);
    assert.match(summary, /Desktop · .* · Blurred: its file was 1024 px wide and is now \d{3} px/);
    assert.deepEqual(await accessibilityErrors(page), []);
    await screenshot(page, 'check-harmed');

    await row(first).getByRole('button', { name: 'Exclude' }).press('Enter');
    await row(first).getByRole('button', { name: 'Check again' }).press('Enter');

    assert.match(await outcome(page), /^Nothing moved, nothing blurred[^]*differ between loads[^]*1 picture came and went/);
    assert.match(await row(first).innerText(), /Stayed JPEG\. It is excluded/);
    assert.match(await row(namesake).innerText(), /AVIF/);
});

test('the page without the plugin is also without the web server’s copies and the theme functions', async () => {
    const [background, themed] = await row(backdrop).allInnerTexts();

    assert.match(await row(namesake).innerText(), /JPEG[^]*AVIF/);
    assert.match(background, /JPEG, 500 × 300[^]*AVIF, 500 × 300/);
    assert.match(themed, /only its weight is compared[^]*JPEG[^]*AVIF/);
});

test('the exclusion holds for that picture alone, in any size and without its class, until it is undone', async () => {
    const url = site.publish(html([first.url('medium'), first.url('full'), namesake.url('full')].map((src) => `<img src="${src}" alt="">`).join('')));
    const rewritten = async () => (await (await fetch(url)).text()).match(/<img [^>]+uploads[^>]+>/g).map((tag) => tag.includes('.avif'));
    const type = async () => (await fetch(first.url('full'), { headers: { accept: 'image/avif' } })).headers.get('content-type');
    assert.deepEqual(await rewritten(), [false, false, true]);
    assert.equal(await type(), 'image/jpeg');
    assert.deepEqual(exclusions(), [`wp-image-${first.id}`]);

    await row(first).getByRole('button', { name: 'Undo exclusion' }).click();
    await row(first).getByRole('button', { name: 'Exclude' }).waitFor();

    assert.deepEqual(await rewritten(), [true, true, true]);
    assert.equal(await type(), 'image/avif');
    assert.deepEqual(exclusions(), []);
});

test('a box that had the file of a larger one by chance does not count as blurred', async () => {
    const faults = (hero) =>
        page.evaluate((heroPixels) => {
            const box = (name, width, drawings, children = []) => ({ name, text: '', width, height: 100, offset: [0, 0], drawings, children });
            const image = (width, pixels) => box('img', width, [{ url: `/${pixels}`, named: '/sea', fit: 'cover', pixels: [pixels, pixels] }]);
            const side = (...images) => ({ body: box('body', 900, [], images), density: 1, files: new Map(), urls: ['/sea'], errors: [] });
            const found = window.ferrotypeCheck.compare(side(image(900, 1000), image(400, 1000)), side(image(900, heroPixels), image(400, 300)), { files: {} });
            return found.faults.map(({ kind }) => kind);
        }, hero);

    assert.deepEqual(await faults(1000), []);
    assert.deepEqual(await faults(300), ['softer', 'softer']);
});

test('what cannot be checked gets a message that says why', async () => {
    const cases = {
        'https://example.org/': /on another site/,
        'no such words': /No page matches/,
        '/wp-admin/users.php': /admin or login screen/,
        '/?p=99999': /no page at that address/,
        [backdrop.url('full')]: /a file or a feed/,
        '/?do=fail': /error 503/,
        '/?do=leave': /redirects to another site/,
        '/?do=deny': /forbids showing its pages in a frame/,
        '/?do=policy': /forbids showing its pages in a frame/,
        '/?do=bare': /did not send the page that the check asked for/,
    };
    for (const [text, message] of Object.entries(cases)) {
        assert.match(await checkPage(page, text), message);
    }
    assert.equal(await page.locator('.ferrotype-check-frame').count(), 0);
});

test('nothing of the page without the plugin can reach a cache', async () => {
    const url = site.publish(imageBlock(first) + block('shortcode', {}, '[kept]'));
    const form = { ferrotype_check: 'without', ferrotype_check_nonce: await page.evaluate('ferrotypeCheck.site.nonce') };
    const post = async (side) => page.request.post(url, { form: { ...form, ferrotype_check: side } });
    const stored = () => site.wp('eval', `echo get_transient('part'), get_post_meta(${url.split('=')[1]}, 'part', true);`);

    const response = await post('without');
    assert.match(response.headers()['cache-control'], /^no-store, private$/);
    assert.match(await response.text(), /not for caches/);
    assert.doesNotMatch(await response.text(), /\.avif|data-ferrotype|ferrotype-fallback|id="wpadminbar"/);
    assert.equal(stored(), '');
    await post('with');
    assert.equal(stored(), 'renderedrendered');

    // An object cache that keeps one group in a file, unless it is told not to.
    const [dropIn, kept] = [`${root}/wp-content/object-cache.php`, `${site.directory}/kept`];
    const functions = readFileSync(`${root}/wp-includes/cache.php`, 'utf8')
        .replace('new WP_Object_Cache()', 'new File_Cache()')
        .replace(/function wp_cache_add_non_persistent_groups.*/, '$& $GLOBALS["wp_object_cache"]->keep_in_memory($groups);');
    writeFileSync(dropIn, `${functions}
        class File_Cache extends WP_Object_Cache {
            private array $in_memory = [];
            function keep_in_memory($groups) { array_push($this->in_memory, ...(array) $groups); }
            function set($key, $data, $group = 'default', $expire = 0) {
                $group === 'parts' && !in_array($group, $this->in_memory) && file_put_contents('${kept}', $data);
                return parent::set($key, $data, $group, $expire);
            }
        }`);
    assert.match(await (await post('without')).text(), /not for caches/);
    assert.ok(!existsSync(kept));
    await post('with');
    assert.ok(existsSync(kept));
    rmSync(dropIn);
});

test('a subscriber, a visitor and a wrong nonce get the ordinary page, and none of the routes', async () => {
    // Anyone can have a nonce of their own, so this shows that the capability is checked too.
    site.addCode(`add_action('init', fn() => isset($_GET['nonces']) && exit(wp_create_nonce('ferrotype-check-1') . ' ' . wp_create_nonce('wp_rest')));`);
    const [subscriber, visitor] = [await browser.newPage(), await browser.newPage()];
    await logIn(subscriber, site, 'subscriber');
    const isOrdinary = async ({ request }, nonce) => {
        const text = await (await request.post(ordinary, { form: { ferrotype_check: 'without', ferrotype_check_nonce: nonce } })).text();
        return text.includes('.avif') && !/ferrotype-check=|name="ferrotype-check|ferrotypeErrors|assets\/check/.test(text);
    };
    const nonces = async ({ request }) => (await (await request.get(`${site.url}/?nonces`)).text()).split(' ');

    assert.ok(!(await isOrdinary(page, (await nonces(page))[0])));
    assert.ok(await isOrdinary(page, 'wrong'));
    for (const [who, status] of [[subscriber, 403], [visitor, 401]]) {
        const [nonce, restNonce] = await nonces(who);
        assert.ok(await isOrdinary(who, nonce));
        for (const route of ['pictures', 'work', 'exclusion']) {
            const data = { urls: [], ids: [], id: first.id, is_excluded: true };
            const response = await who.request.post(`${site.url}/?rest_route=/ferrotype/v1/check/${route}`, { data, headers: { 'X-WP-Nonce': restNonce } });
            assert.equal(response.status(), status);
        }
    }
    assert.equal((await subscriber.request.get(screen)).status(), 403);
    assert.deepEqual(site.loggedErrors(), []);
});
