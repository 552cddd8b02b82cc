import { isUtf8 } from 'node:buffer';
import { invalid } from '@canopy/contracts';

interface DecodedText {
  readonly text: string;
  /** False for a legacy code page. Nothing says which, so only its ASCII can be trusted. */
  readonly unicode: boolean;
}

function fromUtf16(bytes: Buffer, bigEndian: boolean): string {
  const even = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  return (bigEndian ? even.swap16() : even).toString('utf16le');
}

function fromUtf32(bytes: Buffer, bigEndian: boolean): string {
  const characters: string[] = [];
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = bigEndian ? bytes.readUInt32BE(at) : bytes.readUInt32LE(at);
    characters.push(point <= 0x10ffff ? String.fromCodePoint(point) : '\ufffd');
  }
  return characters.join('');
}

function decode(bytes: Buffer): DecodedText {
  const head = bytes.toString('hex', 0, 4);
  if (/^(fffe0000|0000feff)/.test(head))
    return { text: fromUtf32(bytes, head.startsWith('00')), unicode: true };
  // Without a byte-order mark, UTF-16 shows in the zero halves of its first characters.
  if (/^(fffe|..00..00)/.test(head)) return { text: fromUtf16(bytes, false), unicode: true };
  if (/^(feff|00..00..)/.test(head)) return { text: fromUtf16(bytes, true), unicode: true };
  const unicode = isUtf8(bytes);
  return { text: bytes.toString(unicode ? 'utf8' : 'latin1'), unicode };
}

/** Reads an uploaded text file in whatever encoding it was saved. Every line ends in a line feed. */
export function decodeTextFile(bytes: Buffer, format: 'CSV' | 'JSON' | 'YAML'): DecodedText {
  const head = bytes.toString('hex', 0, 4);
  if (format === 'CSV' && /^(504b0304|d0cf11e0)/.test(head))
    throw invalid('file', 'is a workbook: save it as CSV first');
  if (/^(504b0304|1f8b)/.test(head))
    throw invalid('file', `is compressed: send the ${format} itself`);
  const { text, unicode } = decode(bytes);
  if (text.includes('\0')) throw invalid('file', 'is not text: it contains NUL bytes');
  // Ctrl-Z is the end-of-file mark of old DOS programs.
  const body = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return {
    text: Buffer.from(body)
      .toString()
      .replace(/^\ufeff+/, '')
      .replace(/\r+\n?/g, (run) => '\n'.repeat(run.endsWith('\n') ? 1 : run.length)),
    unicode,
  };
}
