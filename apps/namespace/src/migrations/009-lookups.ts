import type { Migration } from '@canopy/database';

export const lookups: Migration = {
  name: '009-lookups',
  up: () => `
    create index on nodes (organization_id, id) where features @> '{"security_and_compliance": "disabled"}';
    create index on people (organization_id, id) where role = 'owner' or admin;`,
};
