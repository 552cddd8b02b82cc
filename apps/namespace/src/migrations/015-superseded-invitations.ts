import { tenantTable, type Migration } from '@canopy/database';

export const supersededInvitations: Migration = {
  name: '015-superseded-invitations',
  up: ({ id }) => `
    -- When someone's membership was last set or ended, at a place that had pending invitations.
    -- They cannot accept an invitation there that is older. With no node, the place is the organization.
    ${tenantTable(
      'membership_changes',
      `id ${id},
      node_id bigint,
      user_id bigint not null,
      changed_at timestamptz(3) not null,
      primary key (organization_id, id),
      unique nulls not distinct (organization_id, node_id, user_id),
      foreign key (organization_id) references organizations on delete cascade,
      foreign key (organization_id, node_id) references nodes on delete cascade`,
    )}
    select guard_tables();`,
};
