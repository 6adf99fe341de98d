export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Prints a figure, and beside it whether `value` is within `limit`. */
export function report(what, figure, value, limit, unit) {
  const verdict = limit === undefined ? '' : `target ${limit}${unit}: ${value <= limit ? 'met' : 'MISSED'}`;
  console.log(`  ${what.padEnd(36)} ${figure.padEnd(40)} ${verdict}`);
}

export async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { ms: performance.now() - start, result };
}
