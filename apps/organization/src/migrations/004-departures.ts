import type { Migration } from '@canopy/database';

export const departures: Migration = {
  name: '004-departures',
  up: () => `
    -- Says of someone with no role whether they left by choice. Earlier departures do not say who
    -- decided them, so they all count as removals.
    alter table users add left_by_choice boolean not null default false;`,
};
