import {
  MAX_FAILURES_A_MINUTE,
  MAX_LOGGED_FAILURES,
  type DirectoryFailure,
  type Input,
  type listDirectoryFailures,
  type Page,
} from '@canopy/contracts';
import { all, given, paginate, row, sql, type Queries } from '@canopy/database';

export type NewFailure = Omit<DirectoryFailure, 'id' | 'createdAt'>;

/** Adds a failure and drops the oldest. Returns false if too many of its kind came in the last minute. */
export async function insert(tx: Queries, failure: NewFailure): Promise<boolean> {
  const recent = await tx.value<number>(sql`
    select count(*) from directory_failures where kind = ${failure.kind} and created_at > now() - interval '1 minute'`);
  if (recent >= MAX_FAILURES_A_MINUTE) return false;
  await tx.run(sql`insert into directory_failures ${row(failure)}`);
  await tx.run(sql`
    delete from directory_failures where id in (
      select id from directory_failures order by created_at desc, id desc offset ${MAX_LOGGED_FAILURES} for update skip locked)`);
  return true;
}

export function list(
  tx: Queries,
  { kind, page }: Input<typeof listDirectoryFailures>,
): Promise<Page<DirectoryFailure>> {
  const matches = all(given(kind, (wanted) => sql`kind = ${wanted}`));
  const query = sql`select * from directory_failures where ${matches}`;
  return paginate(tx, query, { by: sql`created_at`, direction: 'desc' }, page);
}
