import { notFound, type Avatar } from '@canopy/contracts';
import type { Queries } from './connection';
import { sql, type Sql } from './sql';

/*
 * Pictures live in a table of `(id, png)`, apart from the rows that are read on every request.
 * Those keep only the digest.
 */

const AVATARS = sql`avatars`;

/** What an edit makes of the digest: undefined leaves it as it is. */
export function avatarDigest(change: Avatar | null | undefined): string | null | undefined {
  return change && change.digest;
}

export async function saveAvatar(
  tx: Queries,
  id: number,
  change: Avatar | null | undefined,
  table: Sql = AVATARS,
): Promise<void> {
  if (change === undefined) return;
  await tx.run(sql`delete from ${table} where id = ${id}`);
  if (change)
    await tx.run(
      sql`insert into ${table} (id, png) values (${id}, decode(${change.base64}, 'base64'))`,
    );
}

export async function readAvatar(
  tx: Queries,
  id: number,
  digest: string | null,
  table: Sql = AVATARS,
): Promise<Avatar> {
  const [png] = await tx.column<Buffer>(sql`select png from ${table} where id = ${id}`);
  if (!png || !digest) throw notFound('Avatar');
  return { digest, base64: png.toString('base64') };
}
