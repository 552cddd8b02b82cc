import type { StoredSetting, TransferredMember, Visibility } from '@canopy/contracts';
import {
  any,
  imagesOf,
  insertion,
  packRows,
  raw,
  sql,
  type Queries,
  type Sql,
  type Table,
} from '@canopy/database';
import { ROLES, visibilitiesAbove } from '@canopy/policy';
import * as nodes from './nodes.store';
import { ACCOUNT_COLUMNS } from './people.store';
import { DEPARTING } from './reservations.store';

export type Located = Pick<nodes.NodeRow, 'id' | 'kind' | 'fullPath'>;

/** The top-level groups of a transfer, and the queries about everything that they contain. */
export class TransferredRows {
  readonly groups: nodes.NodeRow[];

  /** The condition on `nodes` that a node is one of the transferred groups or lies below one. */
  private readonly contains: Sql;
  private readonly ids: Sql;
  /** Selects everyone who has a membership or an access request in the transferred groups. */
  private readonly peopleIds: Sql;

  constructor(groups: nodes.NodeRow[]) {
    this.groups = groups.toSorted((a, b) => a.id - b.id);
    const trees = groups.map(
      ({ trail, trailEnd }) => sql`trail >= ${trail} and trail < ${trailEnd}`,
    );
    this.contains = sql`(kind in ('group', 'project') and ${any(...trees)})`;
    this.ids = sql`select id from nodes where ${this.contains}`;
    this.peopleIds = sql`select user_id from members where node_id in (${this.ids}) union select user_id from access_requests where node_id in (${this.ids})`;
  }

  /** Returns every transferred group and project, each parent before its children. */
  findNodes(tx: Queries): Promise<nodes.NodeRow[]> {
    return tx.rows(sql`select * from nodes where ${this.contains} order by trail`);
  }

  findIdsByKind(tx: Queries): Promise<{ groupIds: number[]; projectIds: number[] }> {
    return tx.one(sql`
      select coalesce(array_agg(id) filter (where kind = 'group'), '{}') as group_ids,
        coalesce(array_agg(id) filter (where kind = 'project'), '{}') as project_ids
      from nodes where ${this.contains}`);
  }

  /**
   * Returns the members of the transferred groups and projects, each with their highest access
   * level. `banned` says whether the transaction's organization has banned the member.
   */
  findMembers(tx: Queries): Promise<(TransferredMember & { banned: boolean })[]> {
    return tx.rows(sql`
      select p.id, p.username, p.name, p.email_domain, p.banned, p.state = 'active' as active, m.access_level
      from (select user_id, max(access_level) as access_level from live_members where node_id in (${this.ids}) group by 1) m
      join people p on p.id = m.user_id where p.state <> 'deleted' order by p.username`);
  }

  findPeopleIds(tx: Queries): Promise<number[]> {
    return tx.column(this.peopleIds);
  }

  /** Returns whether a member or an access requester of the groups is leaving the organization. */
  hasDepartingPerson(tx: Queries): Promise<boolean> {
    return tx.value(sql`select exists (${DEPARTING} intersect (${this.peopleIds}))`);
  }

  /** Returns the shares that have one end inside the transferred groups and the other outside. */
  findSplitShares(tx: Queries): Promise<{ nodeId: number; groupId: number }[]> {
    return tx.rows(sql`
      select node_id, group_id from live_shares
      where (node_id in (${this.ids})) <> (group_id in (${this.ids})) order by id`);
  }

  findMoreVisibleThan(
    tx: Queries,
    limit: Visibility,
  ): Promise<(Located & { visibility: Visibility })[]> {
    return tx.rows(sql`
      select id, kind, full_path, visibility from nodes where ${this.contains} and visibility = any (${visibilitiesAbove(limit)}) order by trail`);
  }

  findSettings(tx: Queries): Promise<(StoredSetting & Located & { lineage: number[] })[]> {
    return tx.rows(sql`
      select n.id, n.kind, n.full_path, n.lineage, s.node_id, s.key, s.value, s.locked
      from settings s join nodes n on n.id = s.node_id where ${this.contains} order by n.trail`);
  }

  /**
   * Returns the pending invitations whose senders may invite only because they own the source
   * organization. Senders in `targetOwnerIds` own the target organization too, and are left out.
   */
  findInvitationsOfSourceOwners(
    tx: Queries,
    targetOwnerIds: number[],
  ): Promise<(Located & { email: string })[]> {
    return tx.rows(sql`
      select n.id, n.kind, n.full_path, i.email
      from invitations i join (select * from nodes where ${this.contains}) n on n.id = i.node_id
      join people sender on sender.id = i.invited_by
      where i.void_at > now() and sender.role = 'owner' and not sender.admin and sender.id <> all (${targetOwnerIds})
        and not exists (
          select from grants_for(sender.id, n.id, n.lineage) g
          where g.access_level >= greatest(i.access_level, case n.kind when 'group' then ${ROLES.owner}::int else ${ROLES.maintainer}::int end))
      order by i.id`);
  }

  findUnsentInvitationIds(tx: Queries): Promise<number[]> {
    return tx.column(
      sql`select id from invitations where digest is null and node_id in (${this.ids})`,
    );
  }

  async lowerVisibilityTo(tx: Queries, limit: Visibility): Promise<void> {
    await tx.run(
      sql`update nodes set visibility = ${limit} where ${this.contains} and visibility = any (${visibilitiesAbove(limit)})`,
    );
  }

  /** Makes the database refuse writes to the transferred groups and to everything in them. */
  async freeze(tx: Queries): Promise<void> {
    await tx.run(sql`insert into held_nodes (id) ${this.ids}`);
  }

  /**
   * Copies into the transfer batch every row that belongs to a frozen node, and the people whom
   * those rows name. The tables come from the database's catalogue, so none can be forgotten.
   */
  async pack(tx: Queries, tables: Table[]): Promise<void> {
    for (const table of tables) {
      const [owner] = table.nodeColumns ?? [];
      if (owner) await packRows(tx, table, sql`t.${raw(owner)} in (select id from held_nodes)`);
      else if (table.name === 'people') await packRows(tx, table, sql`t.id in (${this.peopleIds})`);
    }
  }
}

export async function rowsOf(tx: Queries, groupIds: number[]): Promise<TransferredRows> {
  return new TransferredRows(await nodes.findMany(tx, groupIds));
}

/** Waits for the organization's running writes to end, and blocks new ones until the commit. */
export async function waitForWriters(tx: Queries): Promise<void> {
  await tx.run(sql`select outlast_writers()`);
}

export async function unfreezeAll(tx: Queries): Promise<void> {
  await tx.run(sql`delete from held_nodes`);
}

/**
 * Stores the accounts in the transfer batch, unless a copy here is as new. A person's role, ban and
 * profile belong to one organization, so they are not taken from the batch.
 */
export async function unpackAccounts(tx: Queries): Promise<void> {
  const table = { name: 'people', columns: ACCOUNT_COLUMNS };
  await tx.run(sql`
    ${insertion(table, imagesOf(table))} on conflict (organization_id, id)
    do update set ${raw(ACCOUNT_COLUMNS.map((column) => `${column} = excluded.${column}`).join(', '))}
    where people.account_version < excluded.account_version`);
}

export function findTopLevelPathsInBatch(tx: Queries): Promise<string[]> {
  // `offset 0` stops the planner from flattening the subquery, which would parse each packed row
  // once for every field that is read.
  return tx.column(
    sql`select (r).full_path from (select image::nodes as r from (${imagesOf({ name: 'nodes' })}) as images offset 0) as parsed where (r).parent_id is null`,
  );
}

/**
 * Records that the organization has received a transfer's groups, for a coordinator that asks
 * later.
 */
export async function markReceived(tx: Queries, operationId: number): Promise<void> {
  await tx.run(sql`update residences set received_operation_id = ${operationId}`);
}

export function countQueuedOperations(tx: Queries, name: string): Promise<number> {
  return tx.value(sql`select count(*) from operations where queued and name = ${name}`);
}
