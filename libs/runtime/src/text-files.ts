import { isUtf8 } from 'node:buffer';
import { invalid } from '@canopy/contracts';

interface DecodedText {
  readonly text: string;
  /**
   * False if the file uses a legacy code page. The code page is unknown, so only the file's ASCII
   * characters can be trusted.
   */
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
  // UTF-16 without a byte-order mark is recognized by the zero bytes in its first characters.
  if (/^(fffe|..00..00)/.test(head)) return { text: fromUtf16(bytes, false), unicode: true };
  if (/^(feff|00..00..)/.test(head)) return { text: fromUtf16(bytes, true), unicode: true };
  const unicode = isUtf8(bytes);
  return { text: bytes.toString(unicode ? 'utf8' : 'latin1'), unicode };
}

/** Decodes an uploaded text file from any common encoding, and converts its line breaks to LF. */
export function decodeTextFile(
  bytes: Buffer,
  format: 'CSV' | 'JSON' | 'XML' | 'YAML',
): DecodedText {
  const head = bytes.toString('hex', 0, 4);
  if (format === 'CSV' && /^(504b0304|d0cf11e0)/.test(head))
    throw invalid('file', 'is a workbook: save it as CSV first');
  if (/^(504b0304|1f8b)/.test(head))
    throw invalid('file', `is compressed: send the ${format} itself`);
  const { text, unicode } = decode(bytes);
  if (text.includes('\0')) throw invalid('file', 'is not text: it contains NUL bytes');
  // Drop a final Ctrl-Z, which old DOS programs write as an end-of-file mark.
  const body = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return {
    text: Buffer.from(body)
      .toString()
      .replace(/^\ufeff+/, '')
      .replace(/\r+\n?/g, (run) => '\n'.repeat(run.endsWith('\n') ? 1 : run.length)),
    unicode,
  };
}
