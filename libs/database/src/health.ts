import type { Queries } from './connection';
import { sql } from './sql';

/** A service's unpublished events and unfinished operations. Each lag is an age in seconds. */
export interface Backlog {
  readonly events: number;
  readonly eventsLag: number;
  readonly followUpsLag: number;
  readonly queueLag: number;
}

export function measureBacklog(queries: Queries): Promise<Backlog> {
  return queries.one(sql`select * from measure_backlog()`);
}

/** Runs an empty query, and rejects if PostgreSQL cannot be reached. */
export async function ping(queries: Queries): Promise<void> {
  await queries.run(sql`select`);
}

/** Returns PostgreSQL's estimate of the size of all organizations' data in this database. */
export function measureData(queries: Queries): Promise<{ rows: number; bytes: number }> {
  return queries.one(sql`
    select sum(pg_stat_get_live_tuples(relation))::bigint as rows, sum(pg_total_relation_size(relation))::bigint as bytes from data_tables`);
}
