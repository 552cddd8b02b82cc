import { sql, type Sql } from '@canopy/database';

const BATCH = 1_000;

/** As JSON lists, so that no one statement, and no one turn of the event loop, grows with the report. */
export function* inBatches<Row>(rows: Row[], asJson: (row: Row) => string): Generator<Sql> {
  for (let from = 0; from < rows.length; from += BATCH) {
    const items = rows.slice(from, from + BATCH).map(asJson);
    yield sql`${`[${items.join()}]`}::jsonb`;
  }
}
