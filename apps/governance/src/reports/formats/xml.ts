import { isUtf8 } from 'node:buffer';
import { DomainError, invalid } from '@canopy/contracts';
import { SaxesParser } from 'saxes';
import { assertFewEnough } from './findings';

/* Reads XML within limits. No entity is ever resolved, apart from the five that XML predefines. */

export const MAX_ATTRIBUTES = 100;

export interface XmlLimits {
  readonly depth: number;
  /** The most elements and attributes that a file may have, counted together. */
  readonly values: number;
}

export interface XmlElement {
  /** The element's name, without the namespace prefix of the root element. */
  readonly name: string;
  readonly attributes: Record<string, string>;
  readonly children: XmlElement[];
  text: string;
}

const [OPEN, CLOSE, SLASH, BANG, QUESTION, EQUALS, QUOTE, APOSTROPHE] = Buffer.from(`<>/!?="'`);

function utf16Of(bytes: Buffer): string | undefined {
  const head = bytes.toString('hex', 0, 4);
  if (/^(fffe|..00..00)/.test(head)) return 'utf-16le';
  return /^(feff|00..00..)/.test(head) ? 'utf-16be' : undefined;
}

/** Returns the start of a file as text. Skipping zero bytes makes this work in any encoding. */
export function startOf(bytes: Buffer): string {
  return bytes
    .toString('latin1', 0, 4_096)
    .replaceAll('\0', '')
    .replace(/^[\s\xef\xbb\xbf\xfe\xff]+/, '');
}

/** Returns the position of the end of the comment, CDATA section or declaration at `at`. */
function endOfDeclaration(bytes: Buffer, at: number): number {
  const start = bytes.toString('latin1', at, at + 4);
  if (start.startsWith('<?')) return bytes.indexOf('?>', at);
  if (start === '<!--') return bytes.indexOf('-->', at + 4);
  if (start === '<![C') return bytes.indexOf(']]>', at);
  throw invalid(
    'file',
    'has a DOCTYPE or declares XML entities, which are never resolved: remove the declaration',
  );
}

/** Returns whether the bytes before `end` spell an ASCII name. */
function endsWith(bytes: Buffer, end: number, name: string): boolean {
  for (let at = 1; at <= name.length; at++)
    if (bytes[end - at] !== name.charCodeAt(name.length - at)) return false;
  return true;
}

/**
 * Checks the limits without decoding or parsing the file, so that an oversized file is refused
 * before it uses time or memory. `entries` names the elements that have a limit of their own, each
 * with the word for them in a refusal.
 */
function measure(bytes: Buffer, limits: XmlLimits, entries: Record<string, string>): void {
  const counts = Object.entries(entries).map(([name, what]) => ({ name, what, count: 0 }));
  let [depth, values] = [0, 0];
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== OPEN) continue;
    const next = bytes[at + 1];
    if (next === SLASH) {
      depth--;
      continue;
    }
    if (next === BANG || next === QUESTION) {
      at = endOfDeclaration(bytes, at);
      if (at < 0) return;
      // Skipping a comment takes as long as counting several elements.
      values += 4;
    } else {
      while (
        at < bytes.length &&
        (bytes[at] ?? 0) > 32 &&
        bytes[at] !== CLOSE &&
        bytes[at] !== SLASH
      )
        at++;
      const nameEnd = at;
      let [attributes, isFile] = [0, false];
      for (; at < bytes.length && bytes[at] !== CLOSE; at++) {
        const byte = bytes[at];
        if (byte === EQUALS) attributes++;
        if (byte !== QUOTE && byte !== APOSTROPHE) continue;
        const start = at++;
        while (at < bytes.length && bytes[at] !== byte) at++;
        isFile ||= at - start === 5 && endsWith(bytes, at, 'file');
      }
      if (attributes > MAX_ATTRIBUTES)
        throw new DomainError(
          'too_large',
          `An XML element has more than ${MAX_ATTRIBUTES} attributes`,
        );
      if (bytes[at - 1] !== SLASH && ++depth > limits.depth)
        throw invalid('file', `is nested more than ${limits.depth} levels deep`);
      values += 1 + attributes;
      // An entry of the type "file" is not kept, so it does not count towards its limit.
      for (const each of counts)
        if (!isFile && endsWith(bytes, nameEnd, each.name))
          assertFewEnough(++each.count, each.what);
    }
    if (values > limits.values)
      throw new DomainError(
        'too_large',
        `The report has more than ${limits.values.toLocaleString('en')} values`,
      );
  }
}

/** Editors change a file's encoding and keep its declaration, so valid UTF-8 is read as UTF-8. */
function decode(bytes: Buffer, warnings: string[]): string {
  if (isUtf8(bytes)) return new TextDecoder().decode(bytes);
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(startOf(bytes))?.[1] ?? 'utf-8';
  if (!/^utf/i.test(declared))
    try {
      return new TextDecoder(declared).decode(bytes);
    } catch {
      throw invalid('file', `has the unknown encoding ${declared.slice(0, 40)}: save it as UTF-8`);
    }
  // If some characters are valid UTF-8, the file is UTF-8 with a few stray bytes.
  const text = new TextDecoder().decode(bytes);
  const isMostlyUtf8 = /[\u0080-\ufffc]/.test(text);
  warnings.push(
    `The file is not valid UTF-8, and ${isMostlyUtf8 ? 'its invalid bytes were replaced' : 'was read as Latin-1'}`,
  );
  return isMostlyUtf8 ? text : bytes.toString('latin1');
}

function parse(text: string, wanted: ReadonlySet<string>): XmlElement {
  const parser = new SaxesParser();
  const skipped = text.search(/[^\s\ufeff]/);
  const open: XmlElement[] = [];
  let root: XmlElement | undefined;
  let prefix = '';
  let ignoredDepth = 0;
  let hasEnded = false;

  parser.on('opentag', ({ name: qualified, attributes }) => {
    if (!root) prefix = qualified.slice(0, qualified.indexOf(':') + 1);
    const name = qualified.startsWith(prefix) ? qualified.slice(prefix.length) : '';
    if (root && (ignoredDepth > 0 || !wanted.has(name))) return void ignoredDepth++;
    const element: XmlElement = { name, attributes, children: [], text: '' };
    open.at(-1)?.children.push(element);
    open.push(element);
    root ??= element;
  });
  parser.on('closetag', () => (ignoredDepth > 0 ? ignoredDepth-- : open.pop()));
  const addText = (piece: string): void => {
    const element = open.at(-1);
    if (element?.children.length === 0 && ignoredDepth === 0) element.text += piece;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', ({ message }) => {
    if (hasEnded) throw invalid('file', 'is not valid XML: it is truncated, and ends too soon');
    // The parser's message is not passed on, because it can quote the report.
    const line = parser.line + text.slice(0, skipped).split('\n').length - 1;
    const hint = /entity/.test(message)
      ? ': it uses an entity, or has an & that is not written as &amp;'
      : '';
    throw invalid('file', `is not valid XML (line ${line})${hint}`);
  });

  // Old DOS programs end a file with Ctrl-Z.
  parser.write(text.slice(skipped, text.endsWith('\x1a') ? -1 : undefined));
  hasEnded = true;
  parser.close();
  if (!root) throw invalid('file', 'is empty');
  return root;
}

/** Parses a file into a tree that has only the root and the `wanted` elements. */
export function readXml(
  given: Buffer,
  limits: XmlLimits,
  { wanted, entries }: { wanted: ReadonlySet<string>; entries: Record<string, string> },
): { root: XmlElement; warnings: string[] } {
  if (/^(..(..)?0000|0000)/.test(given.toString('hex', 0, 4)))
    throw invalid('file', 'is XML in UTF-32: save it as UTF-8');
  const utf16 = utf16Of(given);
  const bytes = utf16 ? Buffer.from(new TextDecoder(utf16).decode(given)) : given;
  measure(bytes, limits, entries);
  const warnings: string[] = [];
  return { root: parse(decode(bytes, warnings), wanted), warnings };
}
