import type { Migration } from '@canopy/database';

export const expiredCopies: Migration = {
  name: '019-expired-copies',
  up: () => `
    create or replace view organization_facts with (security_invoker = true) as
      select json_build_object('id', organization_id, 'path', path, 'visibility', visibility, 'deleted', deleted,
        'updatedAt', to_char(updated_at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'),
        'settings', array(
          select json_build_object('nodeId', null, 'key', s.key, 'value', s.value, 'locked', s.locked)
          from settings s where s.node_id is null),
        'isExpired', exists (select from residences where state = 'frozen' and readable_until < clock_timestamp())) as facts
      from organizations;`,
};
