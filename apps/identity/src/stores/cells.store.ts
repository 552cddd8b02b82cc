import type { Cell } from '@canopy/contracts';
import { sql, type Queries } from '@canopy/database';

/** Returns the named cells in the order of `names`. A cell that has no row yet counts as open. */
export function list(tx: Queries, names: readonly string[]): Promise<Cell[]> {
  return tx.rows(sql`
    select name, coalesce(open, true) as open, (select count(*) from organizations where cell = configured.name) as organizations
    from unnest(${names}::text[]) with ordinality as configured (name, position)
    left join cells using (name) order by position`);
}

/**
 * Opens or closes a cell to new organizations. Returns false if the cell was already in that state.
 */
export async function setOpen(tx: Queries, name: string, open: boolean): Promise<boolean> {
  await tx.run(sql`insert into cells values (${name}, true) on conflict do nothing`);
  return (
    (await tx.run(sql`update cells set open = ${open} where name = ${name} and open <> ${open}`)) >
    0
  );
}
