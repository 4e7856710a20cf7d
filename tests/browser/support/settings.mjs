/** @import { Page } from 'playwright-core' */
/** @import { Site } from './site.mjs' */

/**
 * What the comparison says once it has its answer. Until then the rows below it may move.
 *
 * @param {Page} page
 */
export async function comparisonStatus(page) {
    await page.locator('#ferrotype-comparison-result:not([aria-busy])').waitFor({ state: 'attached' });
    return page.locator('#ferrotype-comparison-status').innerText();
}

/**
 * @param {Page} page
 * @param {Site} site
 * @param {string} [query] Such as `&image=4`.
 */
export async function openSettings(page, site, query = '') {
    await page.goto(`${site.url}/wp-admin/options-general.php?page=ferrotype${query}`);
    await comparisonStatus(page);
}

/**
 * Opens every group of settings, by keyboard.
 *
 * @param {Page} page
 */
export async function unfold(page) {
    const folded = page.locator('.ferrotype-section:not([open]) > summary');
    for (let left = await folded.count(); left > 0; left--) {
        await folded.first().press('Enter');
    }
}

/** @param {Page} page */
export async function save(page) {
    await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Save Changes' }).click()]);
    await page.getByText('Settings saved.').waitFor();
    await comparisonStatus(page);
}
