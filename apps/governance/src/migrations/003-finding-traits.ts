import type { Migration } from '@canopy/database';

/**
 * Rows that are already stored get no traits here. Their traits are computed from their details
 * when they are compared, and are stored when a scan next finds them.
 */
export const findingTraits: Migration = {
  name: '003-finding-traits',
  up: () => `
    alter table reports add column complete boolean not null default true;
    alter table vulnerabilities add column traits jsonb;
    alter table branch_findings add column traits jsonb;`,
};
