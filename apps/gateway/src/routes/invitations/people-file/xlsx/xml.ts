import { SaxesParser } from 'saxes';
import { damaged } from './archive';

/** No spreadsheet program comes near these numbers, which bound the memory of the XML parser. */
const MAX_DEPTH = 64;
const MAX_ATTRIBUTES = 200;

type Attributes = Record<string, string | undefined>;

interface Visitor {
  open?(name: string, attributes: Attributes): void;
  /** `parents` names the elements around the text, from the outermost to the innermost. */
  text?(text: string, parents: string[]): void;
  close?(name: string): void;
}

export function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/**
 * Walks through one XML part of a workbook. A document type declaration is refused, so no entity
 * can be declared, and none is ever resolved.
 */
export function walkXml(chunks: Buffer[], visitor: Visitor): void {
  const parser = new SaxesParser({ xmlns: false, position: false });
  const parents: string[] = [];
  let attributes = 0;
  parser.on('error', ({ message }) => {
    throw damaged(`its XML is not valid (${message.slice(0, 100)})`);
  });
  parser.on('doctype', () => {
    throw damaged('its XML has a document type declaration');
  });
  parser.on('attribute', () => {
    if (++attributes > MAX_ATTRIBUTES) throw damaged('an XML element has too many attributes');
  });
  parser.on('opentag', (tag) => {
    const name = withoutPrefix(tag.name);
    attributes = 0;
    if (parents.push(name) > MAX_DEPTH) throw damaged('its XML is nested too deeply');
    visitor.open?.(name, tag.attributes);
  });
  parser.on('text', (text) => visitor.text?.(text, parents));
  parser.on('cdata', (text) => visitor.text?.(text, parents));
  parser.on('closetag', () => {
    const name = parents.pop() ?? '';
    visitor.close?.(name);
  });

  const mark = chunks[0]?.toString('hex', 0, 2);
  const decoder = new TextDecoder(
    mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8',
  );
  for (const chunk of chunks) parser.write(decoder.decode(chunk, { stream: true }));
  parser.write(decoder.decode()).close();
}
