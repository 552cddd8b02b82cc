import type { Migration } from '@canopy/database';

/**
 * The functions behind decisions and lists keep one plan for all organizations. Left alone, the planner looks at
 * whichever came first, and to one with ten rows any index is as good as another: that plan reads all
 * of a large one. A subquery hides the organization from it, and it expects a tenth of the table.
 */
export const plansForAnyOrganization: Migration = {
  name: '013-plans-for-any-organization',
  up: () =>
    ['nodes', 'people', 'members', 'shares', 'settings']
      .map(
        (table) => `
          alter policy isolation on ${table} using (organization_id = (select current_organization()));
          alter table ${table} alter organization_id set (n_distinct = 10);
          analyze ${table};`,
      )
      .join(''),
};
