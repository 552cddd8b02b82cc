/** Splits a key into lower-case words, whether it is written with `_`, `-`, spaces or capitals. */
function wordsOf(key: string): string[] {
  return key
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);
}

/** Counts the letters to add, remove, replace or swap in order to turn one text into another. */
function editDistance(from: string, to: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: to.length + 1 }, (_, at) => at);
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      const isSwap = from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      row[j] = Math.min(
        (last[j] ?? Infinity) + 1,
        (row[j - 1] ?? Infinity) + 1,
        (last[j - 1] ?? Infinity) + Number(from[i - 1] !== to[j - 1]),
        isSwap ? (beforeLast[j - 2] ?? Infinity) + 1 : Infinity,
      );
    }
    [beforeLast, last] = [last, row];
  }
  return last[to.length] ?? 0;
}

/** Returns how far a key is from a known key, or Infinity if the two are not alike. */
function distanceBetween(given: string[], known: string[]): number {
  const [from, to] = [given.join(''), known.join('')];
  if (from === '' || from.length > 2 * to.length + 10) return Infinity;
  const distance = editDistance(from, to);
  const isMisspelt = distance <= Math.min(Math.max(to.length / 4, 1), 3);
  const hasSameWords =
    given.every((word) => known.includes(word)) || known.every((word) => given.includes(word));
  return isMisspelt || hasSameWords ? distance : Infinity;
}

/**
 * Returns the known key that the author of an unknown key most likely meant: one that differs in
 * case, in punctuation, by a few letters, or by missing, extra or reordered words.
 */
export function nearestKey(key: string, known: readonly string[]): string | undefined {
  const given = wordsOf(key);
  return known
    .map((name) => ({ name, distance: distanceBetween(given, wordsOf(name)) }))
    .filter(({ distance }) => distance < Infinity)
    .sort((a, b) => a.distance - b.distance)[0]?.name;
}
