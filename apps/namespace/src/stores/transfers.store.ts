import { actorOf, forbidden, notFound, refused, type TransferredMember } from '@canopy/contracts';
import { any, sql, type Queries, type Sql, type Transaction } from '@canopy/database';
import { endOfRole, ROLES, settingValue, accessContextOf } from '@canopy/policy';
import { actorLevel, factsIfVisible } from '../access/authorize';
import * as nodes from './nodes.store';

/** The top-level groups of a transfer, with all below them. */
export class Cargo {
  /** A condition on `nodes`. */
  readonly contains: Sql;
  readonly ids: Sql;

  readonly groups: nodes.NodeRow[];

  constructor(groups: nodes.NodeRow[]) {
    this.groups = groups.toSorted((a, b) => a.id - b.id);
    const trees = groups.map(
      ({ trail, trailEnd }) => sql`trail >= ${trail} and trail < ${trailEnd}`,
    );
    this.contains = sql`(kind in ('group', 'project') and ${any(...trees)})`;
    this.ids = sql`select id from nodes where ${this.contains}`;
  }

  /** Refuses unless each is a top-level group that the actor owns. */
  static async ownedByActor(tx: Transaction, groupIds: number[]): Promise<Cargo> {
    for (const id of groupIds) {
      const facts = await factsIfVisible(tx, id);
      if (facts?.node?.kind !== 'group') throw notFound('Group');
      if (actorLevel(tx, facts) < ROLES.owner)
        throw forbidden(`You must be an Owner of ${facts.node.fullPath}`);
      const actor = actorOf(tx.scope);
      if (
        !settingValue(facts.settings, 'members_can_transfer_groups_out') &&
        !accessContextOf(actor, facts).implicitOwner
      )
        throw forbidden('Only an Owner of the organization may transfer a group out of it');
      // The actor owns the target organization, so there they would own the group for good.
      if (endOfRole(actor, facts) !== null)
        throw forbidden(
          `Your ownership of ${facts.node.fullPath} expires, so you cannot transfer it`,
        );
      if (facts.node.parentId !== null)
        throw refused(
          `Only a top-level group can change organization, and ${facts.node.fullPath} is a subgroup`,
        );
    }
    return new Cargo(await nodes.findMany(tx, groupIds));
  }

  /** Parents first. */
  all(tx: Queries): Promise<nodes.NodeRow[]> {
    return tx.rows(sql`select * from nodes where ${this.contains} order by trail`);
  }

  /** `banned` is their standing in the organization in scope. */
  travellers(tx: Queries): Promise<(TransferredMember & { banned: boolean })[]> {
    return tx.rows(sql`
      select p.id, p.username, p.name, p.email_domain, p.banned, p.state = 'active' as active, m.access_level
      from (select user_id, max(access_level) as access_level from live_members where node_id in (${this.ids}) group by 1) m
      join people p on p.id = m.user_id where p.state <> 'deleted' order by p.username`);
  }

  /** Everyone whom one of its rows refers to. */
  get peopleIds(): Sql {
    return sql`select user_id from members where node_id in (${this.ids}) union select user_id from access_requests where node_id in (${this.ids})`;
  }
}
