// A translator's whole way, from the template to a page in their language.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, unlinkSync, writeFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { launchBrowser, logIn } from './support/browser.mjs';
import { openSettings } from './support/settings.mjs';
import { photo, Site } from './support/site.mjs';

/** @param {string} path */
const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const site = new Site({ PLUGIN: 'off' });
const content = `${site.directory}/wordpress/wp-content`;
// The link leads to the source, which must get no translations.
unlinkSync(`${content}/plugins/ferrotype`);
cpSync(inCheckout('php'), `${content}/plugins/ferrotype`, { recursive: true });
site.wp('plugin', 'activate', 'ferrotype');
site.importPhoto(photo('sunset', '200x150'));
site.addCode(`add_filter('locale', fn() => 'de_DE');`);

const browser = await launchBrowser();
after(() => browser.close());
const page = await browser.newPage();
await logIn(page, site);

execFileSync(inCheckout('scripts/release/pot.sh'), [site.directory]);
const po = `${site.directory}/ferrotype-de_DE.po`;
writeFileSync(
    po,
    readFileSync(`${site.directory}/ferrotype.pot`, 'utf8')
        .replace('"X-Domain:', '"Language: de_DE\\n"\n$&')
        .replace(/(msgid "Largest size"\nmsgstr )""/, '$1"Größte Größe"')
        .replace(/(msgid "Before: %1\$s, %2\$s"\nmsgstr )""/, '$1"Vorher: %2$$s als %1$$s"'),
);

for (const place of ['plugins/ferrotype/languages', 'languages/plugins']) {
    test(`a translation in ${place} shows in PHP and in JavaScript`, async () => {
        const folder = `${content}/${place}`;
        mkdirSync(folder, { recursive: true });
        site.wp('i18n', 'make-mo', po, folder);
        site.wp('i18n', 'make-json', po, folder, '--no-purge');
        await openSettings(page, site);

        assert.equal(await page.getByLabel('Größte Größe').inputValue(), '2560');
        assert.match(await page.locator('#ferrotype-before-label').innerText(), /^Vorher: [\d.]+\sKB als JPEG$/);
        assert.deepEqual(site.loggedErrors(), []);
        rmSync(folder, { recursive: true });
    });
}
