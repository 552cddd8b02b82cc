import { Readable } from 'node:stream';
import type { Page } from '@canopy/contracts';
import { stringify } from 'csv-stringify/sync';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';

export const CsvFile = z.string().meta({ contentMediaType: 'text/csv' });

export type Columns<Row> = Record<string, (row: Row) => unknown>;

/**
 * A spreadsheet runs a cell that begins with one of these, even after spaces, or after a delimiter
 * of its own locale that this file does not treat as one. An apostrophe makes it text.
 */
function asText(value: unknown): unknown {
  if (typeof value === 'number') return value < 0 ? `'${value}` : value;
  return typeof value === 'string'
    ? value.replace(/(^|[;\t\r\n])(?=[\s"]{0,200}[=+\-@＝＋－＠]|[\s"]{201})/g, "$1'")
    : value;
}

/** A page is fetched only as the client takes the one before, so memory stays flat. */
export async function streamCsv<Row>(
  columns: Columns<Row>,
  fetch: (cursor?: string) => Promise<Page<Row>>,
): Promise<Readable> {
  const toCsv = (rows: Row[]): string =>
    stringify(rows.map((row) => Object.values(columns).map((cell) => asText(cell(row)))));
  // Fetched before the answer begins, so that an outage is a 503 and not an empty file.
  let page = await fetch();

  async function* lines(): AsyncGenerator<string> {
    yield stringify([Object.keys(columns)]) + toCsv(page.items);
    while (page.next !== null) {
      page = await fetch(page.next);
      yield toCsv(page.items);
    }
  }
  return Readable.from(lines(), { objectMode: false });
}

export function download(reply: FastifyReply, name: string, csv: Readable): Readable {
  reply
    .type('text/csv; charset=utf-8')
    .header('content-disposition', `attachment; filename="${name}.csv"`);
  return csv;
}
