import { NOW, tenantTable, type Migration } from '@canopy/database';

/** Here, beside the memberships, so that a cap holds in the transaction that would break it. */
export const seats: Migration = {
  name: '007-seats',
  up: () => `
    ${tenantTable(
      'subscriptions',
      `plan text not null default 'free',
       seats int,
       seat_cap int,
       start_date date,
       end_date date,
       seats_in_use int not null default 0,
       max_seats_used int not null default 0,
       seats_owed int not null generated always as (greatest(max_seats_used - seats, 0)) stored,
       primary key (organization_id),
       foreign key (organization_id) references organizations on delete cascade`,
    )}

    ${tenantTable(
      'seats',
      `user_id bigint not null,
       taken_at ${NOW},
       primary key (organization_id, user_id),
       foreign key (organization_id, user_id) references people on delete cascade`,
    )}`,
};
