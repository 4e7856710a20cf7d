// The promise of docs/markup.md, checked against the same page without the plugin.
//
// A file in promise/ is a line of JSON, then HTML. The HTML is a post's content, or with `"place": "theme"` PHP that
// the theme prints after three large images. `{sea}` is an upload's ID, `{sea:large}` the address of a size, and `{npm}`
// that of node_modules. A script may define `act()`, which is called once the page has loaded, and leave what it saw
// in `observed`. Other options: `theme`, and `share`, the most that the images may weigh against core's.

import assert from 'node:assert/strict';
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { completeUpload } from './support/blocks.mjs';
import { launchBrowser } from './support/browser.mjs';
import { ALIGNMENTS, everyBlock, randomPost } from './support/layouts.mjs';
import { Comparison } from './support/promise.mjs';
import { CLASSIC_THEME, photo, Site } from './support/site.mjs';

const THEMES = ['twentytwentyfive', CLASSIC_THEME];
const SEEDS = Number(process.env.SEEDS ?? 6);

const site = new Site();
const browser = await launchBrowser();
after(() => browser.close());
site.installClassicTheme();
symlinkSync(fileURLToPath(new URL('../../node_modules', import.meta.url)), `${site.directory}/wordpress/npm`);

const uploads = {
    sea: completeUpload(site, photo('picosdeeuropa', '1800x1200')),
    tall: completeUpload(site, photo('Dragonfly', '900x1200')),
    logo: completeUpload(site, photo('sunset', '600x200')),
};
// These pages repeat their pictures, and so get no fitted copies. A wide extra size, as a template asks for, takes that part.
const addWidth = `Ferrotype\\Plugin\\Library\\Progress\\MissingSizes::add_extra_sizes(${uploads.sea.id}, [['width' => 1296, 'height' => 0, 'crop' => '']]);`;
site.wp('eval', `${addWidth} do_action('ferrotype_run_queue');`);
const photos = [uploads.sea, uploads.tall];
const featured = `--meta_input={"_thumbnail_id":${uploads.sea.id}}`;
site.wp('option', 'update', 'site_logo', uploads.logo.id);
site.addCode(`add_action('wp_footer', fn() => isset($_GET['case']) && require dirname(ABSPATH) . "/tmp/{$_GET['case']}");`);
const comparison = new Comparison(browser, site);

const fill = (html) =>
    html.replaceAll('{npm}', '/npm').replace(/{(sea|tall|logo)(?::(\w+))?}/g, (_, name, size) => (size ? uploads[name].url(size) : uploads[name].id));
const threeImages = site.publish(fill('<p><img src="{logo:full}" class="wp-image-{logo}"></p>'.repeat(3)));

async function assertKept(url, theme, options) {
    const { faults, bytes } = await comparison.check(`${url}&theme=${theme}&distinct`, options);
    assert.deepEqual(faults, []);
    assert.deepEqual(site.loggedErrors(), []);
    return Object.values(bytes).map(([plain, ours]) => ours / plain);
}

const folder = new URL('promise/', import.meta.url);
for (const file of readdirSync(folder)) {
    test(file.replace('.html', '').replaceAll('-', ' '), async (context) => {
        const [, line, html] = readFileSync(new URL(file, folder), 'utf8').match(/(.*)\n([^]*)/);
        const { place = 'content', theme = THEMES[0], share = 1 } = JSON.parse(line);
        writeFileSync(`${site.directory}/tmp/${file}`, fill(html));
        const content = html.includes('<!-- wp:') ? html : `<!-- wp:html -->${html}<!-- /wp:html -->`;
        const url = place === 'theme' ? `${threeImages}&case=${file}` : site.publish(fill(content));

        const shares = await assertKept(url, theme, { losing: ['phone'] });

        context.diagnostic(`${shares.map((it) => Math.round(100 * it)).join('% and ')}% of core's bytes`);
        assert.ok(Math.max(...shares) <= share, `${shares}`);
    });
}

for (const alignment of ALIGNMENTS) {
    for (const theme of THEMES) {
        test(`every block that holds an image, ${alignment || 'unaligned'}, in ${theme}`, async () => {
            const url = site.publish(everyBlock(alignment, photos), featured);
            const shares = await assertKept(url, theme, { losing: alignment ? [] : ['desktop'] });
            assert.ok(Math.max(...shares) < 0.8, `${shares}`);
        });
    }
}

for (let seed = 1; seed <= SEEDS; seed++) {
    test(`random blocks under random rules, seed ${seed}`, async () => {
        const devices = seed % 3 ? ['phone', 'desktop'] : ['tablet', 'laptop'];
        await assertKept(site.publish(randomPost(seed, photos), featured), THEMES[seed % 2], { devices, losing: [] });
    });
}

test('the comparison notices each kind of harm', async () => {
    const harm = `str_replace(['sizes="', 'act = null', '<hr', ' data-ferrotype='], ['sizes="9px" x="', 'observed = 1', '<hr style="height:90px"', ' y='], $page)`;
    site.addCode(`isset($_GET['harm']) && !isset($_SERVER['HTTP_X_PLAIN']) && ob_start(fn($page) => ${harm} . '<script>new Image().src = "${uploads.sea.url('full')}"</script>');`);
    const url = site.publish(fill(`<!-- wp:html --><img src="{sea:large}" class="wp-image-{sea}"><script>act = null</script><hr><!-- /wp:html -->`));

    const { faults } = await comparison.check(`${url}&harm`, { devices: ['desktop'] });

    for (const kind of [/is at/, /needs \d+ px/, /bytes of images/, /scripts gave/, /without our files, .* is broken/]) {
        assert.match(faults.join('\n'), kind);
    }
});
