import { sql, type Queries } from '@canopy/database';

/**
 * Returns the ids of the organizations in this cell that have something for the sweep to remove.
 */
export function findOrganizationsDue(unscoped: Queries, retentionDays: number): Promise<number[]> {
  return unscoped.column(
    sql`select organizations_due_for_sweep(${retentionDays}) union select organizations_with_expired_invitations()`,
  );
}
