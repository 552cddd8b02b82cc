import {
  notFound,
  type AccessFacts,
  type NodeFilter,
  type Principal,
  type Visibility,
} from '@canopy/contracts';
import { any, sql, type Queries, type Sql } from '@canopy/database';
import { admittingVisibilities, ROLES, standingOf } from '@canopy/policy';
import { factsHere } from './access.store';

/** Someone's standing in the whole organization, as conditions on `nodes` for use in lists. */
export class Viewer {
  /** Null unless they are a User here, since only a User's memberships count. */
  readonly userId: number | null;
  readonly implicitOwner: boolean;
  private readonly ownsOrganization: boolean;
  private readonly admitting: Visibility[];

  private constructor(
    readonly principal: Principal | null,
    readonly facts: AccessFacts,
  ) {
    this.userId = facts.role && (facts.account?.id ?? null);
    this.implicitOwner = standingOf(principal, facts).implicitOwner;
    this.ownsOrganization = facts.role === 'owner';
    this.admitting = admittingVisibilities(principal, facts);
  }

  static async of(tx: Queries, principal: Principal | null): Promise<Viewer> {
    const [facts] = await factsHere(tx, [{ nodeId: null, userId: principal?.id ?? null }]);
    if (!facts) throw notFound('Organization');
    return new Viewer(principal, facts);
  }

  /** The ids of the nodes on which they have a grant. */
  granted(minLevel: number = ROLES.guest): Sql {
    return sql`select distinct node_id from grants_of(${this.userId}) where access_level >= ${minLevel}`;
  }

  /** The ids of those nodes and all below them. */
  held(minLevel?: number): Sql {
    return sql`
      select below.id from (${this.granted(minLevel)}) g
      join nodes top on top.id = g.node_id
      cross join lateral (
        select id from nodes
        where kind in ('group', 'project') and trail >= top.trail and trail < top.trail_end
        offset 0) below`;
  }

  /** Its visibility alone lets them in. */
  admitted(): Sql | false {
    return (
      this.admitting.length > 0 && sql`kind <> 'personal' and visibility = any (${this.admitting})`
    );
  }

  reaches({ reach, minAccessLevel }: Pick<NodeFilter, 'reach' | 'minAccessLevel'>): Sql {
    const { userId } = this;
    const ownNamespace = sql`select id from nodes where holder_id = ${userId}`;
    const related = sql`id in (${this.held()} union select unnest(lineage) from projects_reached_by(${userId}))`;

    switch (reach) {
      case 'visible':
        return this.implicitOwner ? sql`true` : any(this.admitted(), related);
      case 'related':
        return this.ownsOrganization ? sql`true` : related;
      case 'role':
        return this.ownsOrganization
          ? sql`(kind <> 'personal' or holder_id = ${userId})`
          : sql`id in (${this.held(minAccessLevel)} union ${ownNamespace})`;
      case 'member':
        return sql`id in (${this.held(minAccessLevel)})`;
      case 'direct':
        return sql`id in (
          select node_id from live_members
          where user_id = ${userId} and access_level >= ${minAccessLevel ?? ROLES.guest}
          union ${ownNamespace})`;
    }
  }
}
