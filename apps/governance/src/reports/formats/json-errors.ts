/** Returns the offset of the first word or punctuation mark that JSON does not allow there. */
function findStrayToken(text: string): number | undefined {
  const tokens = /["{}[\],:]|[^\s"{}[\],:]+/g;
  let previous = ',';
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token] = match;
    if (token === '"') {
      let at = tokens.lastIndex;
      for (; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
      tokens.lastIndex = at + 1;
    } else if ('}],:'.includes(token)) {
      if (',:'.includes(previous) || previous + token === '[,') return match.index;
    } else if (!/^([{[]|true|false|null|-?\d[\d.eE+-]*)$/.test(token)) return match.index;
    previous = token;
  }
  return undefined;
}

/**
 * Returns the line on which `JSON.parse` failed. Only the position is taken from the parser's error,
 * because its message can quote the report, which may contain secrets. The parser gives no position
 * for an unexpected token, so the token is searched for.
 */
export function lineOfError(text: string, error: unknown): number | undefined {
  const position = /at position (\d+)(?: \(line \d+ column \d+\))?$/.exec(String(error))?.[1];
  const offset = position ? Number(position) : findStrayToken(text);
  if (offset === undefined) return undefined;
  let line = 1;
  for (let at = 0; at < offset; at++) if (text[at] === '\n') line++;
  return line;
}
