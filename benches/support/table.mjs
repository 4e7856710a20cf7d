/**
 * Prints rows as a Markdown table, whose headings are the first row's keys.
 *
 * @param {string} title
 * @param {Record<string, string>[]} rows
 */
export function printTable(title, rows) {
    const headings = Object.keys(rows[0]);
    const lines = [headings, ...rows.map((row) => headings.map((heading) => row[heading]))];
    const widths = headings.map((_, column) => Math.max(...lines.map((cells) => cells[column].length)));
    lines.splice(1, 0, widths.map((width, column) => (column === 0 ? '' : ':').padStart(width, '-')));

    console.log(`\n${title}\n`);
    for (const cells of lines) {
        const padded = cells.map((text, column) => (column ? text.padStart(widths[column]) : text.padEnd(widths[0])));
        console.log(`| ${padded.join(' | ')} |`);
    }
}

/**
 * A number for a table cell, or a dash when it was not measured.
 *
 * @param {number} value
 * @param {number} decimals
 * @param {string} [unit]
 */
export function cell(value, decimals, unit = '') {
    return Number.isFinite(value) ? value.toFixed(decimals) + unit : '-';
}
