import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/**
 * Runs one of the project's scripts and returns its trimmed output. Throws if it fails.
 *
 * @param {string} name
 * @param {(string | number)[]} args
 * @param {Record<string, string>} [environment]
 */
function script(name, args, environment = {}) {
    const path = fileURLToPath(new URL(`../../../scripts/${name}`, import.meta.url));
    const env = { ...process.env, ...environment };
    return execFileSync(path, args.map(String), { env, encoding: 'utf8', stdio: 'pipe' }).trim();
}

/**
 * The path of an installed photograph, or of a cached copy of exactly the given size.
 *
 * @param {string} name The start of its file name.
 * @param {string} [size] Such as `1600x900`.
 */
export function photo(name, size) {
    return script('photo.sh', size ? [name, size] : [name]);
}

export const CLASSIC_THEME = 'twentytwentyone';

/** A fresh WordPress, served on loopback until the run ends. */
export class Site {
    #settings;

    /**
     * @param {Record<string, string>} [settings] Variables of create-site.sh, such as `{ PLUGIN: 'off' }`.
     * @param {string} [directory] Of a site that is there already.
     */
    constructor(settings = {}, directory = script('create-site.sh', [], settings)) {
        this.#settings = settings;
        this.directory = directory;
        this.url = readFileSync(`${this.directory}/url`, 'utf8').trim();
    }

    /**
     * The same site, with other variables for WP-CLI.
     *
     * @param {Record<string, string>} settings
     */
    with(settings) {
        return new Site({ ...this.#settings, ...settings }, this.directory);
    }

    /**
     * Runs WP-CLI and returns its output.
     *
     * @param {...(string | number)} args
     */
    wp(...args) {
        return script('wp.sh', [this.directory, ...args], this.#settings);
    }

    /**
     * Adds a file to the media library and returns its ID.
     *
     * @param {string} path
     * @param {...string} flags Of `wp media import`.
     */
    importPhoto(path, ...flags) {
        return Number(this.wp('media', 'import', path, '--porcelain', ...flags));
    }

    /**
     * Publishes a post and returns its address.
     *
     * @param {string} content
     * @param {...string} flags Of `wp post create`.
     */
    publish(content, ...flags) {
        const fields = ['--post_status=publish', '--post_author=1', '--post_title=Post', `--post_content=${content}`];
        return `${this.url}/?p=${this.wp('post', 'create', '--porcelain', '--user=admin', ...fields, ...flags)}`;
    }

    /** WordPress itself comes with block themes only. */
    installClassicTheme() {
        const theme = `wordpress/wp-content/themes/${CLASSIC_THEME}`;
        cpSync(`/usr/share/${theme}/`, `${this.directory}/${theme}`, { recursive: true, dereference: true });
    }

    /**
     * Sets the option `ferrotype`.
     *
     * @param {Record<string, unknown>} settings
     */
    configure(settings) {
        this.wp('option', 'update', 'ferrotype', JSON.stringify(settings), '--format=json');
    }

    /**
     * Has PHP code run in every request from now on, as a must-use plugin.
     *
     * @param {string} code
     */
    addCode(code) {
        writeFileSync(`${this.directory}/wordpress/wp-content/mu-plugins/${randomUUID()}.php`, `<?php ${code}`);
    }

    /** The warnings, notices and fatal errors that PHP has logged on this site. */
    loggedErrors() {
        const log = readFileSync(`${this.directory}/debug.log`, 'utf8');
        return log.match(/PHP (Warning|Notice|Fatal error|Parse error|Deprecated(?!.* in \S*\/\.cache\/)):.*/g) ?? [];
    }
}
