import type { Cell } from '@canopy/contracts';
import { sql, type Queries } from '@canopy/database';

/** In the order of the names. */
export function list(tx: Queries, names: readonly string[]): Promise<Cell[]> {
  return tx.rows(sql`
    select name, coalesce(open, true) as open, (select count(*) from organizations where cell = configured.name) as organizations
    from unnest(${names}::text[]) with ordinality as configured (name, position)
    left join cells using (name) order by position`);
}

/** False if it was so already. */
export async function setOpen(tx: Queries, name: string, open: boolean): Promise<boolean> {
  await tx.run(sql`insert into cells values (${name}, true) on conflict do nothing`);
  return (
    (await tx.run(sql`update cells set open = ${open} where name = ${name} and open <> ${open}`)) >
    0
  );
}
