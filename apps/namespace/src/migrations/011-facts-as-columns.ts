import type { Migration } from '@canopy/database';
import { GRANT_COLUMNS, PLANNED_ONCE } from './010-reach';

const COLUMNS = `
  node_id bigint, kind text, parent_id bigint, full_path text, visibility text, holder_id bigint, features jsonb,
  archived boolean, scheduled_for_deletion boolean, updated_at timestamptz,
  account_id bigint, username text, name text, state text, admin boolean, external boolean, can_create_group boolean,
  projects_limit int, role text, banned boolean, grants json, reaches_project_below boolean, settings json`;

/** Setting up the plan for nodes costs more than running the rest, so questions about organizations get one without. */
const eitherWay = (nodeIds: string, query: (hasNodes: boolean) => string): string => `
  if array_remove(${nodeIds}, null) = '{}' then return query ${query(false)};
  else return query ${query(true)};
  end if;`;

/**
 * Building JSON took a quarter of a decision's time in PostgreSQL, so facts come as columns, and those of
 * the organization once. The functions named `access_facts` stay, for replicas of the release before.
 */
export const factsAsColumns: Migration = {
  name: '011-facts-as-columns',
  up: () => `
    create index on settings (organization_id) where node_id is null;

    -- The groups that someone sees because they hold a role in a project below.
    create function groups_above_projects_of(person_id bigint) returns bigint[] ${PLANNED_ONCE} as $$
    begin
      return array(select distinct unnest(r.lineage) from projects_reached_by(person_id) r);
    end $$;

    -- One person's rows of grants_on, each found by its key. Filtering that function's rows instead goes
    -- through every membership that the person has.
    create index on shares (organization_id, node_id) include (group_id, access_level, expires_at) where kind = 'group';
    create function group_grants_for(person_id bigint, lineage bigint[]) returns setof group_grants language sql stable as $$
      select user_id, node_id, access_level, node_id, access_level, null::bigint, null::int, expires_at
      from live_members where user_id = person_id and node_id = any (lineage) and access_level > 5
      union all
      select person_id, s.node_id, least(m.access_level, s.access_level), s.group_id, m.access_level,
        s.node_id, s.access_level, least(m.expires_at, s.expires_at)
      from live_shares s cross join lateral (
        select access_level, expires_at from live_members where user_id = person_id and node_id = s.group_id offset 0) m
      where s.kind = 'group' and s.node_id = any (lineage) and m.access_level > 5
    $$;

    create function grants_for(person_id bigint, target_id bigint, target_lineage bigint[])
    returns table (${GRANT_COLUMNS}) language sql stable as $$
      select user_id, node_id, access_level, member_of, member_level, shared_group_id,
        group_share_level, null::bigint, null::int, expires_at
      from group_grants_for(person_id, target_lineage)
      union all
      select person_id, s.node_id, least(g.access_level, s.access_level), g.member_of, g.member_level,
        g.shared_group_id, g.group_share_level, s.group_id, s.access_level, least(g.expires_at, s.expires_at)
      from live_shares s
      join nodes invited on invited.id = s.group_id
      cross join lateral (select * from group_grants_for(person_id, invited.lineage) offset 0) g
      where s.node_id = target_id and s.kind = 'project' and not shares_are_locked(s.node_id)
    $$;

    -- Inlined into the two functions below. A null node asks about the organization itself.
    create function facts_of(has_nodes boolean, node_ids bigint[], user_ids bigint[], usernames text[])
    returns table (question int, ${COLUMNS}) language sql stable as $$
      select q.position::int, n.id, n.kind, n.parent_id, n.full_path, n.visibility, n.holder_id, nullif(n.features, '{}'),
        frozen.archived, frozen.scheduled, n.updated_at::timestamptz,
        p.id, p.username collate "default", p.name collate "default", p.state, p.admin, p.external, p.can_create_group, p.projects_limit,
        case when not p.banned then p.role end, p.banned, held.grants,
        -- An Owner sees every group anyway. A list asks about one person, whose search is then made once.
        case when has_nodes and n.kind = 'group' and held.grants is null and (p.banned or p.role <> 'owner') then n.id = any (
          case when p.id = user_ids[1] then (select groups_above_projects_of(user_ids[1])) else groups_above_projects_of(p.id) end) end,
        (select json_agg(json_build_object('nodeId', s.node_id, 'key', s.key, 'value', s.value, 'locked', s.locked))
         from (select * from settings where has_nodes and node_id = any (n.lineage) order by array_position(n.lineage, node_id)) s)
      from unnest(node_ids, user_ids, usernames) with ordinality as q (node_id, user_id, username, position)
      left join nodes n on has_nodes and n.id = q.node_id
      left join lateral (
        select * from people where id = q.user_id and (role is not null or banned) and state <> 'deleted'
        union all
        select * from people where username_key = q.username and (role is not null or banned) and state <> 'deleted'
        limit 1) p on true
      cross join lateral (
        select bool_or(a.archived) as archived, bool_or(a.marked_for_deletion_at is not null) as scheduled
        from nodes a
        where has_nodes and a.id = any (n.lineage) and (a.archived or a.marked_for_deletion_at is not null)) frozen
      cross join lateral (
        select json_agg(json_build_array(g.access_level, g.member_of, g.member_level, g.shared_group_id,
          g.group_share_level, g.invited_group_id, g.project_share_level, g.expires_at)) as grants
        from grants_for(p.id, n.id, n.lineage) g where has_nodes and not p.banned) held
      where q.node_id is null or n.id is not null
    $$;

    create view organization_facts with (security_invoker = true) as
      select json_build_object('id', organization_id, 'path', path, 'visibility', visibility, 'deleted', deleted,
        'updatedAt', to_char(updated_at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'),
        'settings', array(
          select json_build_object('nodeId', null, 'key', s.key, 'value', s.value, 'locked', s.locked)
          from settings s where s.node_id is null)) as facts
      from organizations;

    -- Within the organization in scope. A first row, with no question, has the organization's own facts.
    create function facts_here(node_ids bigint[], user_ids bigint[])
    returns table (organization json, question int, ${COLUMNS}) ${PLANNED_ONCE} as $$
    begin
      select o.facts into organization from organization_facts o;
      if not found then return; end if;
      return next;
      ${eitherWay('node_ids', (hasNodes) => `select null::json, f.* from facts_of(${hasNodes}, node_ids, user_ids, '{}') f`)}
    end $$;

    -- Locates each resource, and then reads its facts under row-level security, one organization at a
    -- time. It runs with the caller's rights. A copy that is arriving, or has been left behind, is not found.
    -- Being stable, all of it sees one moment, so a transfer cannot take a resource away in between.
    create function facts_anywhere(types text[], ids bigint[], paths text[], user_ids bigint[], usernames text[])
    returns table (organization json, question int, redirected boolean, ${COLUMNS}) ${PLANNED_ONCE} as $$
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
        ${eitherWay(
          'asked.node_ids',
          (hasNodes) => `
        select case when row_number() over () = 1 then (select o.facts from organization_facts o) end,
          asked.questions[f.question], asked.redirected[f.question], ${COLUMNS.replace(/(\w+) \w+/g, 'f.$1')}
        from facts_of(${hasNodes}, asked.node_ids, asked.user_ids, asked.usernames) f
        where exists (select from organizations) and not exists (select from residences r where r.state in ('arriving', 'gone'))`,
        )}
      end loop;
      perform set_config('canopy.organization_id', '', true);
    end $$;`,
};
