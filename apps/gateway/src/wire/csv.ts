import { Readable } from 'node:stream';
import type { Page } from '@canopy/contracts';
import { stringify } from 'csv-stringify/sync';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';

export const CsvFile = z.string().meta({ contentMediaType: 'text/csv' });

export type Columns<Row> = Record<string, (row: Row) => unknown>;

/**
 * Prevents CSV formula injection by inserting an apostrophe, which makes a spreadsheet show the
 * value as text. A spreadsheet runs a cell that begins with `=`, `+`, `-` or `@`, even after
 * spaces. Depending on its locale, it may also start a new cell at a semicolon, tab or line break.
 */
function asText(value: unknown): unknown {
  if (typeof value === 'number') return value < 0 ? `'${value}` : value;
  // Most values fail the first test, which is much quicker than the replacement.
  return typeof value === 'string' && /^[\s"=+\-@＝＋－＠]|[;\t\r\n]/.test(value)
    ? value.replace(/(^|[;\t\r\n])(?=[\s"]{0,200}[=+\-@＝＋－＠]|[\s"]{201})/g, "$1'")
    : value;
}

/**
 * Streams a paged list as CSV. One page is fetched while the previous one is being sent, and no
 * more, so memory use does not grow with the size of the list.
 */
export async function streamCsv<Row>(
  columns: Columns<Row>,
  fetch: (cursor?: string) => Promise<Page<Row>>,
): Promise<Readable> {
  const cells = Object.values(columns);
  const toCsv = (rows: Row[]): string =>
    stringify(rows.map((row) => cells.map((cell) => asText(cell(row)))));
  // The first page is fetched before the response begins, so that an outage gives a 503 and not an
  // empty file.
  let page = await fetch();

  async function* lines(): AsyncGenerator<string> {
    yield stringify([Object.keys(columns)]);
    for (;;) {
      const next = page.next === null ? null : fetch(page.next);
      // If the client goes away, nothing awaits the next page, and its failure must not crash.
      next?.catch(() => {});
      yield toCsv(page.items);
      if (!next) return;
      page = await next;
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
