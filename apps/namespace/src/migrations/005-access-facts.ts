import { CROSSING, type Migration } from '@canopy/database';

/**
 * Each plan is made once for a connection and then reused. These queries are all lookups by key, so
 * a plan made while the tables were small must not settle on scanning them.
 */
const LOOKUPS = `
  set plan_cache_mode = force_generic_plan set enable_seqscan = off set enable_bitmapscan = off
  set enable_hashjoin = off set enable_mergejoin = off set enable_material = off
  set enable_memoize = off`;

const iso = (time: string): string =>
  `to_char(${time} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;

/** Answers many access questions, in any organizations of the cell, in one round trip. */
export const accessFacts: Migration = {
  name: '005-access-facts',
  up: () => `
    -- Gives away only where something is. Each question has an id or a lower-case path.
    create function locate(types text[], ids bigint[], paths text[])
    returns table (question int, organization_id bigint, node_id bigint, redirected boolean)
    language plpgsql stable ${CROSSING} ${LOOKUPS} as $$
    begin
      return query
      select q.position::int, found.organization_id, found.id, found.redirected
      from unnest(types, ids, paths) with ordinality as q (type, id, path, position)
      cross join lateral (
        select n.organization_id, n.id, n.kind, false as redirected from nodes n
          where q.type <> 'organization' and q.id is not null and n.id = q.id
        union all
        select n.organization_id, n.id, n.kind, false from nodes n
          where q.type <> 'organization' and q.path is not null and n.full_path_key = q.path
        union all
        select n.organization_id, n.id, n.kind, true from redirects r join nodes n on n.id = r.node_id
          where q.type <> 'organization' and q.path is not null and r.path_key = q.path
        union all
        select o.organization_id, null, 'organization', false from organizations o
          where q.type = 'organization' and o.organization_id = q.id
        union all
        select o.organization_id, null, 'organization', false from organizations o
          where q.type = 'organization' and o.path_key = q.path
        limit 1) found
      where found.kind = q.type or (q.type = 'namespace' and found.kind in ('group', 'personal'));
    end $$;

    -- Apart, so that its plan is set up only for the few questions that need it.
    create function reaches_project_below(person_id bigint, top_id bigint) returns boolean
    language plpgsql stable as $$
    begin
      return exists (select from projects_reached_by(person_id) r where top_id = any (r.lineage));
    end $$;

    -- Within the organization in scope. A null node asks about the organization itself.
    create function access_facts_here(node_ids bigint[], user_ids bigint[], usernames text[])
    returns table (question int, facts json) language plpgsql stable ${LOOKUPS} as $$
    declare
      organization json := (
        select json_build_object('id', o.organization_id, 'path', o.path, 'visibility', o.visibility,
          'deleted', o.deleted, 'updatedAt', ${iso('o.updated_at')})
        from organizations o);
    begin
      return query
      select q.position::int, json_build_object(
        'organization', organization,
        'node', case when n.id is not null then json_build_object(
          'id', n.id, 'kind', n.kind, 'parentId', n.parent_id, 'fullPath', n.full_path,
          'visibility', n.visibility, 'holderId', n.holder_id, 'features', n.features,
          'archived', coalesce(frozen.archived, false),
          'scheduledForDeletion', coalesce(frozen.scheduled, false),
          'updatedAt', ${iso('n.updated_at')}) end,
        'account', case when p.id is not null then json_build_object(
          'id', p.id, 'username', p.username, 'name', p.name, 'state', p.state, 'admin', p.admin,
          'external', p.external, 'canCreateGroup', p.can_create_group,
          'projectsLimit', p.projects_limit) end,
        'role', case when not p.banned then p.role end,
        'banned', coalesce(p.banned, false),
        'grants', coalesce(held.grants, '[]'),
        'reachesProjectBelow', case when n.kind = 'group' and p.id is not null and held.grants is null
          then reaches_project_below(p.id, n.id)
          else false end,
        'settings', coalesce((
          select json_agg(json_build_object(
            'nodeId', s.node_id, 'key', s.key, 'value', s.value, 'locked', s.locked) order by s.depth)
          from settings_along(n.lineage) s), '[]'))
      from unnest(node_ids, user_ids, usernames) with ordinality as q (node_id, user_id, username, position)
      left join nodes n on n.id = q.node_id
      left join lateral (
        select * from people where id = q.user_id and (role is not null or banned) and state <> 'deleted'
        union all
        select * from people where username_key = q.username and (role is not null or banned) and state <> 'deleted'
        limit 1) p on true
      cross join lateral (
        select bool_or(a.archived) as archived, bool_or(a.marked_for_deletion_at is not null) as scheduled
        from nodes a
        where a.id = any (n.lineage) and (a.archived or a.marked_for_deletion_at is not null)) frozen
      cross join lateral (
        select json_agg(json_build_object(
          'accessLevel', g.access_level, 'memberOf', g.member_of, 'memberLevel', g.member_level,
          'sharedGroupId', g.shared_group_id, 'groupShareLevel', g.group_share_level,
          'invitedGroupId', g.invited_group_id, 'projectShareLevel', g.project_share_level,
          'expiresAt', g.expires_at)) as grants
        from grants_on(n.id, n.lineage) g where g.user_id = p.id and not p.banned) held
      where organization is not null and (q.node_id is null or n.id is not null);
    end $$;

    -- Locates each resource, and then reads its facts under row-level security, one organization
    -- at a time. It runs with the caller's rights.
    create function access_facts(types text[], ids bigint[], paths text[], user_ids bigint[], usernames text[])
    returns table (question int, redirected boolean, facts json)
    language plpgsql set plan_cache_mode = force_generic_plan as $$
    declare
      asked record;
    begin
      for asked in
        select l.organization_id, array_agg(l.question) as questions, array_agg(l.node_id) as node_ids,
          array_agg(l.redirected) as redirected, array_agg(user_ids[l.question]) as user_ids,
          array_agg(usernames[l.question]) as usernames
        from locate(types, ids, paths) l group by l.organization_id
      loop
        perform set_config('canopy.organization_id', asked.organization_id::text, true);
        return query
          select asked.questions[here.question], asked.redirected[here.question], here.facts
          from access_facts_here(asked.node_ids, asked.user_ids, asked.usernames) here;
      end loop;
      perform set_config('canopy.organization_id', '', true);
    end $$;`,
};
