import { notFound, type Avatar } from '@canopy/contracts';
import type { Queries } from './connection';
import { sql, type Sql } from './sql';

/*
 * Avatar images are stored in their own table of `(id, png)`. The rows that are read on every
 * request keep only the image's digest.
 */

const AVATARS = sql`avatars`;

/** Returns the digest to store for an avatar edit: null removes it, and undefined keeps it. */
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
