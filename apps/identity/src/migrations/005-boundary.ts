import type { Migration } from '@canopy/database';

export const boundary: Migration = {
  name: '005-boundary',
  up: () => `
    -- True if the account's holder asked for the new address, and gave their password then.
    alter table mailed_links add requested_by_holder boolean not null default false;

    -- True while the person has been removed by an Owner. Earlier departures do not say who
    -- decided them, so they all count as removals.
    alter table links add removed boolean not null default false;
    update links set removed = true where role is null and version > 0;

    -- One row for each message that an organization has caused within the last hour.
    create table organization_mail (
      id bigint generated always as identity primary key,
      organization_id bigint not null,
      address_digest text not null,
      sent_at timestamptz not null default now()
    );
    create index on organization_mail (organization_id, address_digest);`,
};
