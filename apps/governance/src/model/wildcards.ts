/**
 * Returns whether text matches a wildcard pattern, in which `*` stands for any text, including
 * slashes. No other character is special, and matching never backtracks.
 */
export function matches(pattern: string, text: string): boolean {
  const [first = '', ...middle] = pattern.split('*');
  const last = middle.pop();
  if (last === undefined) return pattern === text;
  if (!text.startsWith(first)) return false;

  let at = first.length;
  for (const part of middle) {
    at = text.indexOf(part, at);
    if (at === -1) return false;
    at += part.length;
  }
  return text.slice(at).endsWith(last);
}

export function matchesAny(patterns: readonly string[], text: string): boolean {
  return patterns.some((pattern) => matches(pattern, text));
}
