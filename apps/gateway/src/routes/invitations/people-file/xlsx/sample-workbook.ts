import { crc32, deflateRawSync } from 'node:zlib';

/** Writes a ZIP archive. With `declaredSize`, the archive lies about the size of large parts. */
export function zip(parts: Record<string, string>, declaredSize = Infinity): Buffer {
  const local: Buffer[] = [];
  const central: Buffer[] = [];
  let offset = 0;
  for (const [path, text] of Object.entries(parts)) {
    const [name, content] = [Buffer.from(path), Buffer.from(text)];
    const packed = deflateRawSync(content);
    const fields = Buffer.alloc(26);
    fields.writeUInt16LE(20, 0);
    fields.writeUInt16LE(8, 4);
    fields.writeUInt32LE(crc32(content), 10);
    fields.writeUInt32LE(packed.length, 14);
    fields.writeUInt32LE(Math.min(content.length, declaredSize), 18);
    fields.writeUInt16LE(name.length, 22);
    const place = Buffer.alloc(14);
    place.writeUInt32LE(offset, 10);
    local.push(Buffer.from('PK\x03\x04'), fields, name, packed);
    central.push(Buffer.from('PK\x01\x02\x14\0'), fields, place, name);
    offset += 30 + name.length + packed.length;
  }
  const end = Buffer.alloc(22);
  end.write('PK\x05\x06');
  end.writeUInt16LE(Object.keys(parts).length, 8);
  end.writeUInt16LE(Object.keys(parts).length, 10);
  end.writeUInt32LE(Buffer.concat(central).length, 12);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...local, ...central, end]);
}

/** Writes the XML of a sheet. A cell that begins with `<c` is taken as XML, and any other as text. */
export function sheet(rows: string[][], after = ''): string {
  const cell = (text: string): string =>
    text.startsWith('<c')
      ? text
      : `<c t="inlineStr"><is><t>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</t></is></c>`;
  const data = rows.map((cells) => `<row>${cells.map(cell).join('')}</row>`).join('');
  return `<worksheet><sheetData>${data}</sheetData>${after}</worksheet>`;
}

/** Returns the parts of a workbook with these sheets, by name, and these shared strings. */
export function workbook(sheets: Record<string, string>, strings = ''): Record<string, string> {
  const names = Object.keys(sheets);
  const each = (element: (name: string) => string): string => names.map(element).join('');
  return {
    'xl/workbook.xml': `<workbook><sheets>${each((name) => `<sheet name="${name}" r:id="${name}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((name) => `<Relationship Id="${name}" Target="${name}.xml"/>`)}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
    ...Object.fromEntries(Object.entries(sheets).map(([name, xml]) => [`xl/${name}.xml`, xml])),
  };
}
