import { sql, type Queries } from '@canopy/database';

/**
 * Waits for the organization's writing transactions to end, and makes new ones wait until this
 * transaction ends.
 */
export async function waitForWriters(tx: Queries): Promise<void> {
  await tx.run(sql`select outlast_writers()`);
}
