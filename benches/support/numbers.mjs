/** @param {number[]} values */
export function sum(values) {
    return values.reduce((total, value) => total + value, 0);
}

/** @param {number[]} values */
export function mean(values) {
    return sum(values) / values.length;
}

/**
 * The round that took the median time; of two in the middle, the slower.
 *
 * @template {{ seconds: number }} Round
 * @param {Round[]} rounds
 */
export function medianRound(rounds) {
    return [...rounds].sort((a, b) => a.seconds - b.seconds)[Math.floor(rounds.length / 2)];
}
