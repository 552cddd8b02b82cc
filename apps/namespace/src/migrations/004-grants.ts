import type { Migration } from '@canopy/database';

const GRANT_COLUMNS = `
  user_id bigint, node_id bigint, access_level int, member_of bigint, member_level int,
  shared_group_id bigint, group_share_level int, invited_group_id bigint, project_share_level int,
  expires_at date`;

/** A grant "g" in the invited group, passed on to a project by its share "s". */
const THROUGH_PROJECT_SHARE = `
  g.user_id, s.node_id, least(g.access_level, s.access_level), g.member_of, g.member_level,
  g.shared_group_id, g.group_share_level, s.group_id, s.access_level, least(g.expires_at, s.expires_at)`;

/**
 * Who holds which role where, said once. Decisions, lists and searches all read these. A grant on a
 * node flows down to everything below it.
 */
export const grants: Migration = {
  name: '004-grants',
  up: () => `
    -- Access ends at 00:00 UTC on the date, whenever the sweep comes to remove the row.
    create view live_members with (security_invoker = true) as
      select * from members where expires_at is null or expires_at > current_date;
    create view live_shares with (security_invoker = true) as
      select * from shares where expires_at is null or expires_at > current_date;

    -- Memberships, and what a group share gives the invited group's direct members. So group
    -- shares never chain. Minimal Access (5) grants nothing.
    create view group_grants with (security_invoker = true) as
      select user_id, node_id, access_level, node_id as member_of, access_level as member_level,
        null::bigint as shared_group_id, null::int as group_share_level, expires_at
      from live_members where access_level > 5
      union all
      select m.user_id, s.node_id, least(m.access_level, s.access_level), m.node_id, m.access_level,
        s.node_id, s.access_level, least(m.expires_at, s.expires_at)
      from live_shares s join live_members m on m.node_id = s.group_id
      where s.kind = 'group' and m.access_level > 5;

    -- From the organization down to the node.
    create function settings_along(lineage bigint[])
    returns table (node_id bigint, key text, value jsonb, locked boolean, depth int)
    language sql stable as $$
      select node_id, key, value, locked, 0 from settings where node_id is null
      union all
      select node_id, key, value, locked, array_position(lineage, node_id)
      from settings where node_id = any (lineage)
    $$;

    -- The highest lock decides, and without one the nearest value.
    create function shares_are_locked(project_id bigint) returns boolean language plpgsql stable as $$
    begin
      return coalesce((
        select s.value = 'true' from nodes n, settings_along(n.lineage) s
        where n.id = project_id and s.key = 'share_with_group_lock'
        order by s.locked desc, case when s.locked then s.depth else -s.depth end limit 1), false);
    end $$;

    -- Everyone's grants on one node. A project share passes on any role in the invited group.
    create function grants_on(target_id bigint, target_lineage bigint[]) returns table (${GRANT_COLUMNS})
    language sql stable as $$
      select user_id, node_id, access_level, member_of, member_level, shared_group_id,
        group_share_level, null::bigint, null::int, expires_at
      from group_grants where node_id = any (target_lineage)
      union all
      select ${THROUGH_PROJECT_SHARE}
      from live_shares s
      join nodes invited on invited.id = s.group_id
      join group_grants g on g.node_id = any (invited.lineage)
      where s.node_id = target_id and s.kind = 'project' and not shares_are_locked(s.node_id)
    $$;

    -- The same grants, found from the other end: all that one person has.
    create function grants_of(person_id bigint) returns table (${GRANT_COLUMNS})
    language sql stable as $$
      select user_id, node_id, access_level, member_of, member_level, shared_group_id,
        group_share_level, null::bigint, null::int, expires_at
      from group_grants where user_id = person_id
      union all
      select ${THROUGH_PROJECT_SHARE}
      from group_grants g
      join nodes granted on granted.id = g.node_id and granted.kind = 'group'
      cross join lateral (
        select s.* from nodes invited join live_shares s on s.group_id = invited.id
        where invited.kind = 'group' and invited.trail >= granted.trail
          and invited.trail < granted.trail_end and s.kind = 'project'
        offset 0) s
      where g.user_id = person_id and not shares_are_locked(s.node_id)
    $$;

    -- The nodes of those grants that are projects or hold one. Every group above them can be seen.
    create function projects_reached_by(person_id bigint) returns table (lineage bigint[])
    language sql stable as $$
      select granted.lineage
      from grants_of(person_id) g join nodes granted on granted.id = g.node_id
      where granted.kind = 'project' or (
        select true from nodes below
        where below.kind = 'project' and below.trail > granted.trail and below.trail < granted.trail_end
        limit 1)
    $$;`,
};
