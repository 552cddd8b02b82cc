import { CROSSING, NOW, tenantTable, type Migration } from '@canopy/database';

export const invitations: Migration = {
  name: '006-invitations',
  up: ({ id }) => `
    -- With no node it invites to the organization. The digest is set when the mail is sent.
    ${tenantTable(
      'invitations',
      `id ${id},
       node_id bigint,
       email text not null,
       access_level int not null,
       expires_at date,
       invited_by bigint not null,
       inviter_name text not null,
       digest text,
       created_at ${NOW},
       void_at timestamptz not null generated always as (
         least((created_at at time zone 'UTC') + interval '90 days', expires_at::timestamp) at time zone 'UTC') stored,
       primary key (organization_id, id),
       unique nulls not distinct (organization_id, node_id, email),
       unique (organization_id, digest),
       foreign key (organization_id) references organizations on delete cascade,
       foreign key (organization_id, node_id) references nodes on delete cascade`,
    )}
    create index on invitations (organization_id, invited_by);
    create index on invitations (void_at);

    create function organizations_with_expired_invitations() returns setof bigint
    language sql stable ${CROSSING} as $$
      select distinct organization_id from invitations where void_at <= now()
    $$;`,
};
