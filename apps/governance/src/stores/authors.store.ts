import { sql, type Queries } from '@canopy/database';

/** Returns the organizations in which an account triaged a vulnerability or created an agent. */
export function organizationsAuthoredIn(unscoped: Queries, accountId: number): Promise<number[]> {
  return unscoped.column(sql`select organizations_authored_in(${accountId})`);
}

/** Attributes everything that one account triaged or created in the organization to another. */
export async function reassign(tx: Queries, from: number, to: number): Promise<void> {
  await tx.run(sql`update vulnerabilities set triaged_by = ${to} where triaged_by = ${from}`);
  await tx.run(sql`update agents set created_by = ${to} where created_by = ${from}`);
}
