import { sql, type Sql } from '@canopy/database';

const BATCH = 1_000;

/**
 * Splits rows into batches, and yields each batch as one `jsonb` array parameter. Batching keeps a
 * large report from producing a huge statement or blocking the event loop.
 */
export function* inBatches<Row>(rows: Row[], asJson: (row: Row) => string): Generator<Sql> {
  for (let from = 0; from < rows.length; from += BATCH) {
    const items = rows.slice(from, from + BATCH).map(asJson);
    yield sql`${`[${items.join()}]`}::jsonb`;
  }
}
