import type { Migration } from '@canopy/database';

/** As for the access facts: one plan for each connection, made of lookups by key whatever the tables' sizes. */
export const PLANNED_ONCE = `
  language plpgsql stable set plan_cache_mode = force_generic_plan set enable_seqscan = off set enable_bitmapscan = off
  set enable_hashjoin = off set enable_mergejoin = off set enable_material = off set enable_memoize = off`;

export const GRANT_COLUMNS = `
  user_id bigint, node_id bigint, access_level int, member_of bigint, member_level int,
  shared_group_id bigint, group_share_level int, invited_group_id bigint, project_share_level int, expires_at date`;

const granted = (lowest: string): string => `
  select n.* from (select distinct g.node_id from grants_of(person_id) g where g.access_level >= ${lowest}) as granted
  cross join lateral (select kind, lineage, trail, trail_end from nodes where nodes.id = granted.node_id offset 0) as n`;

/**
 * A trail ends in the node's id, so the index answers alone. Each kind is a scan of its own: given
 * several, PostgreSQL can walk the index from one to the next.
 */
const BELOW_TOP = `
  select split_part(n.trail, '.', -2)::bigint as id from unnest(array_remove(kinds, 'personal')) as wanted
  cross join lateral (
    select trail from nodes where kind = wanted and trail >= top.trail and trail < top.trail_end offset 0) as n`;

/**
 * Written into a list's own query, these took longer to plan than to run. They claim few rows, so that
 * what they find is looked up by key, which never costs more than finding it did.
 */
export const reach: Migration = {
  name: '010-reach',
  up: () => `
    -- The nodes of these kinds on which someone has a grant of this level or more, and all below them.
    create function nodes_held_by(person_id bigint, lowest int, kinds text[] = '{group,project}')
    returns table (id bigint) rows 10 ${PLANNED_ONCE} as $$
    begin
      return query select below.id from (${granted('lowest')}) as top cross join lateral (${BELOW_TOP}) as below;
    end $$;

    -- Those that they hold, and the groups above a project among them. A node may come more than once.
    create function nodes_related_to(person_id bigint, kinds text[])
    returns table (id bigint, is_held boolean) rows 10 ${PLANNED_ONCE} as $$
    begin
      return query
      select related.* from (${granted('10')}) as top cross join lateral (
        select below.id, true from (${BELOW_TOP}) as below
        union all
        select unnest(trim_array(top.lineage, 1)), false
        where kinds && '{group,personal}' and (top.kind = 'project' or (
          select true from nodes n where n.kind = 'project' and n.trail > top.trail and n.trail < top.trail_end limit 1))
      ) as related;
    end $$;

    -- Whoever is in members/all of something that the person holds a role in, or whose visibility is one of these.
    create function people_seen_by(person_id bigint, visibilities text[]) returns table (id bigint) rows 10 ${PLANNED_ONCE} as $$
    declare
      near bigint[] := array(
        select held.id from nodes_held_by(person_id, 10) as held
        union select unnest(n.lineage) from grants_of(person_id) g join nodes n on n.id = g.node_id);
      invited bigint[] := array(
        select distinct unnest(n.lineage) from live_shares s join nodes n on n.id = s.group_id
        where s.node_id = any (near) and s.kind = 'project' and not shares_are_locked(s.node_id));
      sources bigint[] := near || invited || array(
        select n.id from nodes n where n.visibility <> 'private' and n.kind <> 'personal' and n.visibility = any (visibilities));
      shared_with bigint[] := array(
        select s.group_id from live_shares s where s.node_id = any (near || invited) and s.kind = 'group');
    begin
      return query
      select person_id
      union select m.user_id from live_members m where m.node_id = any (sources || shared_with) and m.access_level > 5;
    end $$;
    create index on nodes (organization_id, visibility) where visibility <> 'private';

    -- So that Users are counted without reading their rows.
    create index on people (organization_id, id) where role is not null;

    create function all_grants_on(target_id bigint, target_lineage bigint[]) returns table (${GRANT_COLUMNS})
    rows 5 ${PLANNED_ONCE} as $$
    begin
      return query select * from grants_on(target_id, target_lineage);
    end $$;`,
};
