import { readCsv } from './csv';
import { expiryReader } from './dates';
import type { NamedColumns } from './header';
import { personReader, type PersonRow } from './person';
import { readTable } from './table';
import { readWorkbook } from './xlsx/workbook';

export interface PeopleFile {
  readonly rows: PersonRow[];
  /** The headings of the columns that were not read, such as a misspelt "role" or "group". */
  readonly ignoredColumns: string[];
  /** The names of a workbook's sheets that were not read. */
  readonly ignoredSheets: string[];
}

/** Reads the people to invite from a CSV file or an `.xlsx` workbook, told apart by content. */
export async function readPeopleFile(bytes: Buffer, named: NamedColumns = {}): Promise<PeopleFile> {
  const isZip = bytes.toString('hex', 0, 4) === '504b0304';
  const { sheet, ignoredSheets } = isZip
    ? await readWorkbook(bytes)
    : { sheet: readCsv(bytes, named), ignoredSheets: [] };
  const table = readTable(sheet.lines, named);
  const dates = table.body.map(({ cells }) => cells[table.expiry ?? -1] ?? '');
  const readExpiry = expiryReader(dates, sheet.from1904 ?? false);
  return {
    rows: table.body.map(personReader(table, sheet.unicode, readExpiry)),
    ignoredColumns: table.ignored.flatMap((at) => table.headings[at] || []),
    ignoredSheets,
  };
}
