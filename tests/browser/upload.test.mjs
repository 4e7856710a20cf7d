// WordPress 7.1 resizes the block editor's uploads in the browser.

import assert from 'node:assert/strict';
import { copyFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { after, test } from 'node:test';
import sharp from 'sharp';
import { launchBrowser, logIn } from './support/browser.mjs';
import { photo, Site } from './support/site.mjs';

const site = new Site();
const browser = await launchBrowser();
after(() => browser.close());

// Core does this by itself on HTTPS.
writeFileSync(
    `${site.directory}/wordpress/wp-content/mu-plugins/secure.php`,
    `<?php add_filter('wp_client_side_media_processing_enabled', '__return_true', 1);`,
);
// The low limit gives a small photograph a `-scaled` copy.
site.configure({ largest_size: 1100 });
const original = `${site.directory}/tmp/hills.jpg`;
copyFileSync(photo('picosdeeuropa', '1200x900'), original);

/** Finishes the background work, describes the only attachment, and deletes it. */
function takeUpload() {
    const [id, path, metadata] = JSON.parse(
        site.wp(
            'eval',
            `do_action('ferrotype_run_queue');
            [$id] = get_posts(['post_type' => 'attachment', 'fields' => 'ids']);
            echo json_encode([$id, get_attached_file($id), wp_get_attachment_metadata($id)]);`,
        ),
    );
    const files = readdirSync(dirname(path)).sort();
    site.wp('post', 'delete', id, '--force');
    assert.deepEqual(readdirSync(dirname(path)), []);
    rmSync(dirname(path), { recursive: true });
    return { files, metadata };
}

/** Returns how many files the browser made. */
async function uploadInEditor() {
    const page = await browser.newPage();
    await logIn(page, site);
    let sideloads = 0;
    page.on('request', (request) => (sideloads += Number(/sideload/.test(request.url()))));
    await page.goto(`${site.url}/wp-admin/post-new.php`);
    await page.waitForFunction('window.wp?.data?.select("core/block-editor").getSettings().mediaUpload');
    await page.evaluate(`
        wp.data.dispatch('core/preferences').set('core/edit-post', 'welcomeGuide', false);
        wp.data.dispatch('core/block-editor').insertBlocks(wp.blocks.createBlock('core/image'));`);

    await page.frameLocator('[name=editor-canvas]').locator('input[type=file]').setInputFiles(original);
    await page.waitForFunction(
        `wp.data.select('core/block-editor').getBlocks()[0].attributes.id
            && !wp.data.select('core/editor').isPostSavingLocked()
            && !wp.data.select('core/upload-media')?.isUploading()`,
        null,
        { timeout: 120_000 },
    );
    await page.close();
    return sideloads;
}

const samples = (uri) => sharp(Buffer.from(uri.split(',')[1], 'base64')).raw().toBuffer();
const types = ({ sizes, sources }) => [sources, ...Object.keys(sizes).sort().map((name) => sizes[name].sources)].map(Object.keys);

site.importPhoto(original);
const byServer = takeUpload();

test('an upload resized in the browser ends with the files and placeholder of one resized on the server', async () => {
    assert.ok((await uploadInEditor()) >= 5);
    const { files, metadata } = takeUpload();

    // The browser sends several files at once, and core numbers a size that arrives after the `-scaled` file.
    assert.deepEqual(files.map((name) => name.replace(/(\dx\d+)-1\b/, '$1')), byServer.files);
    assert.deepEqual([metadata.width, metadata.height], [1100, 825]);
    assert.deepEqual(types(metadata), types(byServer.metadata));
    assert.ok(types(metadata).every((list) => list.includes('image/avif')));
    const [ours, servers] = await Promise.all([metadata, byServer.metadata].map((data) => samples(data.placeholder)));
    assert.equal(ours.length, servers.length);
    assert.ok(ours.reduce((sum, sample, index) => sum + Math.abs(sample - servers[index]), 0) / ours.length < 4);
    assert.deepEqual(site.loggedErrors(), []);
});

test('a setting makes the server do all the work', async () => {
    site.configure({ largest_size: 1100, server_uploads: true });

    assert.equal(await uploadInEditor(), 0);
    assert.deepEqual(takeUpload(), byServer);
});
