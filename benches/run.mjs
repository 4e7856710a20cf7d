// Runs every file in parts/, or those that ONLY names. A part's default export prints its results.

import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { basename } from 'node:path';
import { chosen } from './support/settings.mjs';

const parts = readdirSync(new URL('parts', import.meta.url)).map((file) => basename(file, '.mjs'));

console.log(`${availableParallelism()} cores of ${cpus()[0].model}`);
for (const name of chosen('ONLY', parts)) {
    const part = await import(`./parts/${name}.mjs`);
    await part.default();
}
