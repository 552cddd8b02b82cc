import type { Migration } from '@canopy/database';

const TABLES = ['nodes', 'people', 'members', 'shares', 'settings'];

/**
 * The functions behind decisions and lists keep one plan for all organizations. Left alone, the planner looks
 * at whichever came first, and to one with ten rows any index is as good as another: that plan reads all of a
 * large one. A subquery hides the organization from it, and it expects a tenth of the table.
 *
 * Each table is a migration of its own, so that readers wait for one lock at a time, and briefly.
 */
export const plansForAnyOrganization: Migration[] = [
  ...TABLES.map((table) => ({
    name: `013-plans-for-any-organization-${table}`,
    up: () => `
      alter policy isolation on ${table} using (organization_id = (select current_organization()));
      alter table ${table} alter organization_id set (n_distinct = 10);`,
  })),
  { name: '014-statistics', up: () => `analyze ${TABLES.join()}` },
];
