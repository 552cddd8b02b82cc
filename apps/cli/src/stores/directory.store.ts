import { sql, type Queries } from '@canopy/database';

/** Describes each username and top-level path in the directory that consists only of digits. */
export function findDigitNames(identity: Queries): Promise<string[]> {
  return identity.column(sql`
    select format('%s is the name of %s %s', key, holder_type, holder_id) from paths
    where space = 'namespace' and key ~ '^[0-9]+$' order by key`);
}

/** Returns the cells in which the directory has organizations, apart from the given cells. */
export function cellsLeftOut(identity: Queries, cells: readonly string[]): Promise<string[]> {
  return identity.column(sql`select distinct cell from organizations where cell <> all (${cells})`);
}

/**
 * Returns whether a move or a transfer is running. The database of an earlier release may not have
 * the `relocations` table yet.
 */
export async function isRelocating(identity: Queries): Promise<boolean> {
  return (
    (await identity.value<boolean>(sql`select to_regclass('relocations') is not null`)) &&
    identity.value<boolean>(sql`select exists (select from relocations where state = 'running')`)
  );
}
