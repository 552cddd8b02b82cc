import { posix } from 'node:path';
import { invalid } from '@canopy/contracts';
import { isAddress } from '../addresses';
import { cut, type Line, type Sheet } from '../sheet';
import { damaged, MAX_PARTS, openArchive, type ReadPart } from './archive';
import { isTrue, readCells, readSharedStrings } from './cells';
import { walkXml, withoutPrefix } from './xml';

interface Relationship {
  readonly id: string;
  readonly type: string;
  readonly path: string;
}

/** Lists the parts to which a part refers. The empty path stands for the workbook's archive. */
async function relationshipsOf(read: ReadPart, path: string): Promise<Relationship[]> {
  const folder = posix.dirname(path);
  const part = await read(posix.join(folder, '_rels', `${posix.basename(path)}.rels`));
  const found: Relationship[] = [];
  if (part)
    walkXml(part, {
      open(name, { Id: id = '', Type = '', Target = '' }) {
        if (name !== 'Relationship') return;
        const target = posix.resolve('/', folder, Target).slice(1);
        if (found.push({ id, type: posix.basename(Type), path: target }) > MAX_PARTS)
          throw damaged('it refers to too many parts');
      },
    });
  return found;
}

function readContents(part: Buffer[]): {
  sheets: { name: string; id?: string; hidden: boolean }[];
  from1904: boolean;
} {
  const contents: ReturnType<typeof readContents> = { sheets: [], from1904: false };
  walkXml(part, {
    open(element, attributes) {
      if (element === 'workbookPr') contents.from1904 ||= isTrue(attributes['date1904']);
      if (element !== 'sheet') return;
      const { name = '', state = 'visible' } = attributes;
      const [, id] = Object.entries(attributes).find(([key]) => withoutPrefix(key) === 'id') ?? [];
      if (
        contents.sheets.push({ name: cut(name, 255), id, hidden: state !== 'visible' }) > MAX_PARTS
      )
        throw damaged('it has too many sheets');
    },
  });
  return contents;
}

/** Reads the first visible sheet that has an email address, or else the first visible sheet. */
export async function readWorkbook(
  bytes: Buffer,
): Promise<{ sheet: Sheet; ignoredSheets: string[] }> {
  const read = await openArchive(bytes);
  const root = await relationshipsOf(read, '');
  const path = root.find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const main = path.endsWith('.xml') && (await read(path));
  const { sheets, from1904 } = main ? readContents(main) : { sheets: [], from1904: false };
  if (sheets.length === 0)
    throw invalid(
      'file',
      'is a ZIP archive, but not an .xlsx workbook: save it as .xlsx or CSV first',
    );

  const parts = await relationshipsOf(read, path);
  const stringsPath = parts.find(({ type }) => type === 'sharedStrings')?.path;
  const stringsPart = await read(stringsPath ?? 'xl/sharedStrings.xml');
  const strings = stringsPart ? readSharedStrings(stringsPart) : [];

  let chosen: { sheet: (typeof sheets)[number]; lines: Line[] } | undefined;
  for (const sheet of sheets.filter(({ hidden }) => !hidden)) {
    const part = await read(parts.find(({ id }) => id === sheet.id)?.path ?? '');
    if (!part) throw damaged(`the sheet "${sheet.name}" is missing`);
    const lines = readCells(part, strings);
    const hasPeople = lines.some(({ cells }) => cells.some(isAddress));
    if (hasPeople || !chosen) chosen = { sheet, lines };
    if (hasPeople) break;
  }
  return {
    sheet: { lines: chosen?.lines ?? [], unicode: true, from1904 },
    ignoredSheets: sheets.filter((sheet) => sheet !== chosen?.sheet).map(({ name }) => name),
  };
}
