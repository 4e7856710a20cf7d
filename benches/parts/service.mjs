// The image service under nginx and PHP-FPM: a cold rendition against sharp, and hits against an empty script.

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import sharp from 'sharp';
import { Site } from '../../tests/browser/support/site.mjs';
import { medianRound, sum } from '../support/numbers.mjs';
import { photoSets } from '../support/photo-sets.mjs';
import { count } from '../support/settings.mjs';
import { cell, printTable } from '../support/table.mjs';

const KEY = 'a-key-for-benchmarks';
const WIDTH = 800;
const QUALITY = 75;

/** @typedef {{ seconds: number, bytes: number }} Round */

export default async function service() {
    const photos = (await photoSets()).get('camera');
    if (!photos) {
        console.log('\nThe service is measured on the camera set, which SETS leaves out.');
        return;
    }
    const site = new Site({ SERVER: 'nginx' });
    site.wp('option', 'update', 'ferrotype', JSON.stringify({ url_source: 'service', url_key: KEY }), '--format=json');
    const uploads = `${site.directory}/wordpress/wp-content/uploads`;
    mkdirSync(uploads, { recursive: true });
    photos.forEach((photo) => copyFileSync(photo, `${uploads}/${basename(photo)}`));

    await cold(site, photos);
    await hits(site, photos[0]);
}

/**
 * @param {Site} site
 * @param {string[]} photos
 */
async function cold(site, photos) {
    sharp.cache(false);
    /** @type {Record<string, (photo: string) => Promise<number>>} */
    const contenders = {
        'Ferrotype, over HTTP': (photo) => download(signed(site, photo), 'fwd=miss'),
        'sharp, in process': async (photo) => {
            const jpeg = sharp(photo).autoOrient().resize(WIDTH).jpeg({ quality: QUALITY, optimiseCoding: false });
            return (await jpeg.toBuffer()).length;
        },
    };

    const rounds = await interleaved(contenders, async (make) => {
        rmSync(`${site.directory}/wordpress/wp-content/ferrotype-service/cache`, { recursive: true, force: true });
        const start = performance.now();
        const sizes = [];
        for (const photo of photos) {
            sizes.push(await make(photo));
        }
        return { seconds: (performance.now() - start) / 1000 / photos.length, bytes: sum(sizes) / photos.length };
    });
    const rows = rounds.map(({ name, seconds, bytes }) => ({
        Contender: name,
        Time: cell(seconds * 1000, 1, ' ms'),
        'Speed / sharp': cell(rounds[1].seconds / seconds, 2, '×'),
        Bytes: cell(bytes / 1000, 1, ' kB'),
    }));
    printTable(`Service: a cold ${WIDTH} px JPEG from a 12 MP photograph`, rows);
}

/**
 * @param {Site} site
 * @param {string} photo
 */
async function hits(site, photo) {
    writeFileSync(`${site.directory}/wordpress/empty.php`, '<?php\n');
    const url = signed(site, photo);
    await download(url, '');
    await download(url, 'hit');

    const contenders = { 'Empty script': `${site.url}/empty.php`, 'Cache hit': url };
    const rounds = await interleaved(contenders, async (address) => load(address));
    const rows = rounds.map(({ name, seconds, bytes }) => ({
        Request: name,
        'Per second': cell(1 / seconds, 0),
        'Rate / empty': cell(rounds[0].seconds / seconds, 2, '×'),
        Response: cell(bytes / 1000, 1, ' kB'),
    }));
    printTable('Service: eight connections on loopback', rows);
}

/**
 * Each contender's median round. They take turns, so that noise falls on all alike, and the first turn only warms up.
 *
 * @template Contender
 * @param {Record<string, Contender>} contenders
 * @param {(contender: Contender) => Promise<Round>} measure
 */
async function interleaved(contenders, measure) {
    const entries = Object.entries(contenders);
    const rounds = entries.map(() => /** @type {Round[]} */ ([]));
    for (let round = 0; round <= count('ROUNDS', 7); round++) {
        for (const [index, [, contender]] of entries.entries()) {
            rounds[index].push(await measure(contender));
        }
    }
    return entries.map(([name], index) => ({ name, ...medianRound(rounds[index].slice(1)) }));
}

/**
 * @param {Site} site
 * @param {string} photo
 */
function signed(site, photo) {
    const target = `/_ferrotype/1/${basename(photo)}?q=${QUALITY}&w=${WIDTH}`;
    const signature = createHash('md5').update(KEY).update(target).digest('hex');
    return `${site.url}${target}&s=${signature}`;
}

/**
 * The number of bytes of a picture.
 *
 * @param {string} url
 * @param {string} outcome How `Cache-Status` has to end.
 */
async function download(url, outcome) {
    const response = await fetch(url);
    const status = response.headers.get('cache-status');
    if (!response.ok || !status?.endsWith(outcome)) {
        throw new Error(`Expected "${outcome}" for ${url}, got ${response.status} and "${status}"`);
    }
    return (await response.arrayBuffer()).byteLength;
}

/**
 * The time and bytes for each request during one second of load.
 *
 * @param {string} url
 * @returns {Round}
 */
function load(url) {
    const report = execFileSync('wrk', ['--threads=1', '--connections=8', '--duration=1s', url], { encoding: 'utf8' });
    const figures = report.match(/Requests\/sec: +([\d.]+)\nTransfer\/sec: +([\d.]+)([KMG]?)B/);
    if (!figures || /Non-2xx|Socket errors/.test(report)) {
        throw new Error(`Not every request succeeded:\n${report}`);
    }
    const [, rate, transfer, unit] = figures;
    const bytes = Number(transfer) * 1024 ** ['', 'K', 'M', 'G'].indexOf(unit);
    return { seconds: 1 / Number(rate), bytes: bytes / Number(rate) };
}
