import axe from 'axe-core';

/** @import { Page } from 'playwright-core' */

/**
 * What axe-core finds wrong in a part of the page, one message for each place.
 *
 * @param {Page} page
 * @param {string} [selector] The default leaves out WordPress's own menus.
 * @returns {Promise<string[]>}
 */
export async function accessibilityErrors(page, selector = '#wpbody-content') {
    await page.evaluate(axe.source);
    /** @type {axe.AxeResults} */
    const { violations } = await page.evaluate(`axe.run(${JSON.stringify(selector)})`);
    return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}
