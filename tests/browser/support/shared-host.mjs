import { execFileSync, spawn } from 'node:child_process';
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { fileURLToPath } from 'node:url';
import { Site } from './site.mjs';

/**
 * A WordPress without the plugin, served by a PHP that has no extension of ours and no rights but to the site's files.
 * It lies outside the checkout, which that user may not be able to enter.
 */
export async function startSharedHost() {
    const original = new Site({ PLUGIN: 'off', ENGINE: 'executable' }).directory;
    const directory = mkdtempSync(`${tmpdir()}/ferrotype-host-`);
    chmodSync(directory, 0o755);
    const router = fileURLToPath(new URL('../../../scripts/site/router.php', import.meta.url));
    const parts = ['wordpress', 'tmp', 'debug.log'].map((name) => `${original}/${name}`);
    execFileSync('cp', ['--recursive', ...parts, router, directory]);
    rmSync(`${directory}/wordpress/wp-content/plugins/ferrotype`);
    const config = `${directory}/wordpress/wp-config.php`;
    const address = ['WP_HOME', 'WP_SITEURL'].map((name) => `define('${name}', "http://{$_SERVER['HTTP_HOST']}");`);
    writeFileSync(config, readFileSync(config, 'utf8').replace('$table_prefix', `${address.join('')} $table_prefix`));

    const limits = ['upload_max_filesize=10M', 'post_max_size=11M', `open_basedir=${directory}`];
    const settings = [...limits, `upload_tmp_dir=${directory}/tmp`].flatMap((setting) => ['-d', setting]);
    const command = ['php', ...settings, '-S', '127.0.0.1:0', '-t', `${directory}/wordpress`, `${directory}/router.php`];
    if (process.getuid?.() === 0) {
        execFileSync('chown', ['--recursive', 'nobody:', directory]);
        command.unshift('setpriv', '--reuid=nobody', '--regid=nogroup', '--clear-groups');
    }
    const env = { PATH: process.env.PATH, PHP_CLI_SERVER_WORKERS: '4' };
    const server = spawn(command[0], command.slice(1), { cwd: directory, env, detached: true, stdio: 'pipe' });
    // `run.sh` stops it with the site's own servers, even if this process is killed.
    writeFileSync(`${original}/host.pid`, String(server.pid));

    let log = '';
    /** @type {string} */
    const url = await new Promise((resolve, reject) => {
        server.on('exit', () => reject(new Error(`PHP did not start: ${log}`)));
        server.stderr.on('data', (chunk) => {
            log += chunk;
            const [found] = /http:\/\/127\.0\.0\.1:\d+(?=\))/.exec(log) ?? [];
            if (found) {
                resolve(found);
            }
        });
    });
    writeFileSync(`${directory}/url`, url);

    return {
        site: new Site({}, directory),
        stop() {
            process.kill(-Number(server.pid), 'SIGKILL');
            rmSync(directory, { recursive: true, force: true, maxRetries: 5 });
        },
    };
}
