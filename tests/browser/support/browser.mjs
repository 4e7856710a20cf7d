import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

/** @import { Page } from 'playwright-core' */
/** @import { Site } from './site.mjs' */

/** Starts the system's Chromium, or the one that CHROMIUM names, able to reach loopback only. */
export function launchBrowser() {
    return chromium.launch({
        executablePath:
            process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim(),
        args: ['--disable-quic', '--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    });
}

/**
 * Logs the page in as a user with this role, who is created if need be.
 *
 * @param {Page} page
 * @param {Site} site
 * @param {string} [role]
 */
export async function logIn(page, site, role = 'administrator') {
    if (!site.wp('user', 'list', '--field=user_login').split('\n').includes(role)) {
        site.wp('user', 'create', role, `${role}@example.org`, `--role=${role}`, '--user_pass=password');
    }
    // Typing into the form races with its script, which moves the focus and clears the password.
    const form = { log: role, pwd: 'password' };
    const response = await page.request.post(`${site.url}/wp-login.php`, { form, maxRedirects: 0 });
    if (response.status() !== 302) {
        throw new Error(`Logging in as ${role} gave status ${response.status()} instead of a redirect`);
    }
}

/**
 * Slows the page's connection and turns its cache off. The defaults are a slow 4G link.
 *
 * @param {Page} page
 * @param {{ kilobitsPerSecond?: number, latencyMs?: number }} [link]
 */
export async function throttle(page, { kilobitsPerSecond = 1600, latencyMs = 150 } = {}) {
    const bytesPerSecond = (kilobitsPerSecond * 1000) / 8;
    const session = await page.context().newCDPSession(page);
    await session.send('Network.enable');
    await session.send('Network.setCacheDisabled', { cacheDisabled: true });
    await session.send('Network.emulateNetworkConditions', {
        offline: false,
        latency: latencyMs,
        downloadThroughput: bytesPerSecond,
        uploadThroughput: bytesPerSecond,
    });
}

/**
 * Saves the viewport as .cache/screenshots/NAME.png and returns the PNG.
 *
 * @param {Page} page
 * @param {string} name
 * @param {import('playwright-core').PageScreenshotOptions} [options]
 */
export function screenshot(page, name, options = {}) {
    // Playwright would wait for the fonts, and so miss a page that is still loading.
    process.env.PW_TEST_SCREENSHOT_NO_FONTS_READY = '1';
    const path = fileURLToPath(new URL(`../../../.cache/screenshots/${name}.png`, import.meta.url));
    return page.screenshot({ path, ...options });
}

/**
 * Notes the address of every request that the page makes from now on.
 *
 * @param {Page} page
 * @returns {(pattern: RegExp) => string[]} Gives those so far that match.
 */
export function watchRequests(page) {
    /** @type {string[]} */
    const urls = [];
    page.on('request', (request) => urls.push(request.url()));
    return (pattern) => urls.filter((url) => pattern.test(url));
}
