// Drives Media › Check a page.

/** @import { Page } from 'playwright-core' */

/**
 * Waits for a check that has been started.
 *
 * @param {Page} page
 * @returns {Promise<string>} The report's summary, or the error.
 */
export async function outcome(page) {
    const shown = page.locator('.ferrotype-check-summary:visible, #ferrotype-check-error:visible');
    await shown.waitFor({ timeout: 240_000 });
    return shown.innerText();
}

/**
 * @param {Page} page It shows the check's form.
 * @param {string} text An address, or words to search for.
 */
export async function checkPage(page, text) {
    await page.getByLabel('Search for a page').fill(text);
    await page.getByRole('button', { name: 'Check this page' }).press('Enter');
    return outcome(page);
}
