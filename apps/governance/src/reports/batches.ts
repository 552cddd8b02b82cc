const BATCH = 1_000;

/** So that no one statement, and no one turn of the event loop, grows with the report. */
export function* inBatches<T>(rows: T[]): Generator<T[]> {
  for (let from = 0; from < rows.length; from += BATCH) yield rows.slice(from, from + BATCH);
}
