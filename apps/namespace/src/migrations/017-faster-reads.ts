import type { Migration } from '@canopy/database';

export const fasterReads: Migration = {
  name: '017-faster-reads',
  up: () => `
CREATE OR REPLACE FUNCTION grants_along(person_id bigint, target_ids bigint[], target_lineage bigint[])
 RETURNS TABLE(
   user_id bigint,
   node_id bigint,
   access_level integer,
   member_of bigint,
   member_level integer,
   shared_group_id bigint,
   group_share_level integer,
   invited_group_id bigint,
   project_share_level integer,
   expires_at date)
 LANGUAGE sql
 STABLE
AS $$
  select user_id, node_id, access_level, member_of, member_level, shared_group_id,
    group_share_level, null::bigint, null::int, expires_at
  from group_grants_for(person_id, target_lineage)
  union all
  select person_id, s.node_id, least(g.access_level, s.access_level), g.member_of, g.member_level,
    g.shared_group_id, g.group_share_level, s.group_id, s.access_level, least(g.expires_at, s.expires_at)
  from live_shares s
  join nodes invited on invited.id = s.group_id
  cross join lateral (select * from group_grants_for(person_id, invited.lineage) offset 0) g
  where s.node_id = any (target_ids) and s.kind = 'project' and not shares_are_locked(s.node_id)
$$;

CREATE OR REPLACE FUNCTION facts_along(user_id bigint, user_key text, node_ids bigint[], node_paths text[], with_projects_below boolean)
 RETURNS json
 LANGUAGE plpgsql
 STABLE
 SET plan_cache_mode TO 'force_generic_plan'
 SET enable_seqscan TO 'off'
 SET enable_bitmapscan TO 'off'
 SET enable_hashjoin TO 'off'
 SET enable_mergejoin TO 'off'
 SET enable_material TO 'off'
 SET enable_memoize TO 'off'
AS $$
  declare
    person people;
    asked record;
    above bigint[];
  begin
    -- Under row-level security, an index would not serve a condition that contains coalesce.
    user_id := coalesce(user_id, (select id from people where username_key = user_key and (role is not null or banned) and state <> 'deleted' limit 1));
    select * into person from people p
    where p.id = facts_along.user_id
      and (p.role is not null or p.banned) and p.state <> 'deleted';

    select json_agg(json_build_array(id, kind, lineage, full_path, visibility, holder_id, features, updated_at)) as nodes,
      array_agg(id) as ids, string_agg(trail, '') as trails, bool_or(kind = 'group') as has_group
    into asked
    from (
      select * from nodes where id = any (node_ids)
      union all
      select * from nodes where node_paths <> '{}' and full_path_key = any (node_paths)) as n;
    above := array(select distinct unnest(string_to_array(rtrim(asked.trails, '.'), '.')::bigint[]) order by 1);

    return (
      select json_build_object(
        'organization', o.facts,
        'account', case when person.id is not null then json_build_object(
          'id', person.id, 'username', person.username, 'name', person.name, 'state', person.state, 'admin', person.admin,
          'external', person.external, 'canCreateGroup', person.can_create_group, 'projectsLimit', person.projects_limit) end,
        'role', case when not person.banned then person.role end,
        'banned', person.banned,
        'nodes', asked.nodes,
        'grants', (
          select json_agg(json_build_array(g.node_id, json_build_array(g.access_level, g.member_of, g.member_level,
            g.shared_group_id, g.group_share_level, g.invited_group_id, g.project_share_level, g.expires_at)))
          from grants_along(person.id, asked.ids, above) g where not person.banned),
        'settings', (
          select json_agg(json_build_object('nodeId', node_id, 'key', key, 'value', value, 'locked', locked))
          from settings where node_id = any (above)),
        'archivedIds', frozen.archived,
        'scheduledIds', frozen.scheduled,
        'aboveProjectIds', case when with_projects_below and asked.has_group and (person.banned or person.role <> 'owner')
          then groups_above_projects_of(person.id) end)
      from organization_facts o, (
        select array_agg(id) filter (where archived) as archived,
          array_agg(id) filter (where marked_for_deletion_at is not null) as scheduled
        from nodes where id = any (above) and (archived or marked_for_deletion_at is not null)) as frozen);
  end
$$;

CREATE OR REPLACE FUNCTION grants_for(person_id bigint, target_id bigint, target_lineage bigint[])
 RETURNS TABLE(
   user_id bigint,
   node_id bigint,
   access_level integer,
   member_of bigint,
   member_level integer,
   shared_group_id bigint,
   group_share_level integer,
   invited_group_id bigint,
   project_share_level integer,
   expires_at date)
 LANGUAGE sql
 STABLE
AS $$
  select * from grants_along(person_id, array[target_id], target_lineage)
$$;

CREATE OR REPLACE FUNCTION grants_on(target_id bigint, target_lineage bigint[])
 RETURNS TABLE(
   user_id bigint,
   node_id bigint,
   access_level integer,
   member_of bigint,
   member_level integer,
   shared_group_id bigint,
   group_share_level integer,
   invited_group_id bigint,
   project_share_level integer,
   expires_at date)
 LANGUAGE sql
 STABLE
AS $$
      select user_id, node_id, access_level, member_of, member_level, shared_group_id,
        group_share_level, null::bigint, null::int, expires_at
      from group_grants where node_id = any (target_lineage)
      union all
      select
  g.user_id, s.node_id, least(g.access_level, s.access_level), g.member_of, g.member_level,
  g.shared_group_id, g.group_share_level, s.group_id, s.access_level, least(g.expires_at, s.expires_at)
      from live_shares s
      join nodes invited on invited.id = s.group_id
      cross join lateral (select * from group_grants where node_id = any (invited.lineage) offset 0) g
      where s.node_id = target_id and s.kind = 'project' and not shares_are_locked(s.node_id)
$$;`,
};
