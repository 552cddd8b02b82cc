import { buildIndexes } from '@canopy/database';

export const membersByNode = buildIndexes('018-members-by-node', {
  members_by_node:
    'on members (organization_id, node_id) include (user_id, access_level, expires_at)',
});
