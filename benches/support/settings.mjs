// The environment variables that narrow a run.

/**
 * The names listed in a variable, or all of them when it is unset.
 *
 * @param {string} variable
 * @param {string[]} names
 */
export function chosen(variable, names) {
    const wanted = process.env[variable] ? process.env[variable].split(',') : names;
    const unknown = wanted.filter((name) => !names.includes(name));
    if (unknown.length > 0) {
        throw new Error(`${variable} takes ${names.join(', ')}; got ${unknown.join(', ')}`);
    }
    return names.filter((name) => wanted.includes(name));
}

/**
 * @param {string} variable
 * @param {number} fallback
 */
export function count(variable, fallback) {
    const value = Number(process.env[variable] || fallback);
    if (!(value >= 1)) {
        throw new Error(`${variable} takes a number from 1; got ${process.env[variable]}`);
    }
    return value;
}
