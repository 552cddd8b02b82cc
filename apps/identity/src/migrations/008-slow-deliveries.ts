import { CROSSING, NOW, type Migration } from '@canopy/database';

export const slowDeliveries: Migration = {
  name: '008-slow-deliveries',
  up: () => `
    create table slow_deliveries (
      id uuid primary key,
      state text not null check (state in ('sending', 'sent', 'failed')),
      reported_at ${NOW}
    );

    create or replace function outbox_has_events_of(id bigint) returns boolean language sql stable ${CROSSING} as $$
      select exists (select from outbox where starts_with(subject, 'canopy.events.' || $1 || '.'))
        or exists (select from unconfirmed_events where starts_with(subject, 'canopy.events.' || $1 || '.'))
    $$;`,
};
