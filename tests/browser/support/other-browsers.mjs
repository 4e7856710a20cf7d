// Opens a page in Firefox or WebKit, which Playwright can drive only in builds of its own. The page reports back.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

/** @import { AddressInfo } from 'node:net' */

/** @typedef {(url: string, folder: string, proxyPort: number) => Promise<{ pid?: number }>} Launcher */

/** @type {(command: string, args: string[], folder: string) => import('node:child_process').ChildProcess} */
const start = (command, args, folder) =>
    spawn(command, args, {
        detached: true,
        stdio: 'ignore',
        // Its sandbox needs namespaces that a container does not give.
        env: { ...process.env, HOME: folder, WEBKIT_DISABLE_SANDBOX_THIS_IS_DANGEROUS: '1' },
    });

/** @type {(preferences: Record<string, unknown>) => Launcher} */
export const firefox = (preferences) => async (url, folder, proxyPort) => {
    // What it would send to its makers goes to our server instead, which refuses it.
    const proxy = { type: 1, http: '127.0.0.1', http_port: proxyPort, ssl: '127.0.0.1', ssl_port: proxyPort, failover_direct: false };
    const all = [
        ...Object.entries(proxy).map(([name, value]) => [`network.proxy.${name}`, value]),
        ...Object.entries({ 'network.dns.disabled': true, 'network.connectivity-service.enabled': false, ...preferences }),
    ];
    writeFileSync(`${folder}/user.js`, all.map((pair) => `user_pref(${pair.map((it) => JSON.stringify(it))});`).join('\n'));
    return start('firefox-esr', ['--headless', '--no-remote', '--profile', folder, url], folder);
};

/** @type {Launcher} */
export async function webKit(url, folder) {
    const probe = await listen(createServer());
    await once(probe.server.close(), 'close');
    const driver = start('xvfb-run', ['--auto-servernum', 'WebKitWebDriver', `--port=${probe.port}`], folder);
    /** @type {(path: string, body: object) => Promise<{ value: { sessionId: string } }>} */
    const post = async (path, body) =>
        (await fetch(`http://127.0.0.1:${probe.port}/session${path}`, { method: 'POST', body: JSON.stringify(body) })).json();
    for (let tries = 0; tries < 300; tries++) {
        const session = await post('', { capabilities: {} }).catch(() => sleep(100));
        if (session) {
            await post(`/${session.value.sessionId}/url`, { url });
            break;
        }
    }
    return driver;
}

/** @param {import('node:http').Server} server */
async function listen(server) {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return { server, port: /** @type {AddressInfo} */ (server.address()).port };
}

/**
 * The page gets the address to post its JSON to as the parameter `report`.
 *
 * @param {Launcher} launch
 * @param {string} url
 * @param {string} parent Where to keep the browser's profile.
 * @returns {Promise<unknown>}
 */
export async function reportFrom(launch, url, parent) {
    const { server, port } = await listen(createServer());
    const report = new Promise((resolve, reject) => {
        setTimeout(() => reject(new Error(`No report came from ${url}`)), 120_000).unref();
        server.on('request', async (request, response) => {
            if (request.url === '/report') {
                resolve(JSON.parse(await text(request)));
            }
            response.writeHead(403).end();
        });
    });
    const { pid } = await launch(`${url}&report=http://127.0.0.1:${port}/report`, mkdtempSync(`${parent}/browser-`), port);
    try {
        return await report;
    } finally {
        if (pid) {
            process.kill(-pid, 'SIGKILL');
        }
        server.closeAllConnections();
        server.close();
    }
}
