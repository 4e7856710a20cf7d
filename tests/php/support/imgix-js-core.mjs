// Prints what imgix's JavaScript client makes of the cases in a JSON file.

import { readFileSync } from 'node:fs';
import ImgixClient from '@imgix/js-core';

const results = [];
for (const { https, key, path, params, options } of JSON.parse(readFileSync(process.argv[2], 'utf8'))) {
    const client = new ImgixClient({
        domain: 'demo.imgix.net',
        useHTTPS: https,
        secureURLToken: key,
        includeLibraryParam: false,
    });
    // This client leaves parameters in the order given, where the PHP one sorts them.
    const buildURL = client.buildURL.bind(client);
    client.buildURL = (target, given) =>
        buildURL(target, Object.fromEntries(Object.entries(given).sort(([a], [b]) => (a < b ? -1 : 1))));

    const { start: minWidth, stop: maxWidth, tol: widthTolerance, ...others } = options;
    const srcset = client.buildSrcSet(path, params, { minWidth, maxWidth, widthTolerance, ...others });
    results.push([client.buildURL(path, params), srcset]);
}
console.log(JSON.stringify(results));
