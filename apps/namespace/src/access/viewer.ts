import {
  NodeKind,
  notFound,
  type AccessFacts,
  type NodeFilter,
  type Principal,
  type Visibility,
} from '@canopy/contracts';
import { any, sql, type Queries, type Sql } from '@canopy/database';
import { admittingVisibilities, ROLES, accessContextOf } from '@canopy/policy';
import { factsHere } from '../stores/access-facts.store';

/** Someone's standing in the whole organization, as conditions on `nodes` for use in lists. */
export class Viewer {
  /** Null unless they are a User here, since only a User's memberships count. */
  readonly userId: number | null;
  readonly implicitOwner: boolean;
  private readonly ownsOrganization: boolean;
  readonly admitting: Visibility[];

  private constructor(
    readonly principal: Principal | null,
    readonly facts: AccessFacts,
  ) {
    this.userId = facts.role && (facts.account?.id ?? null);
    this.implicitOwner = accessContextOf(principal, facts).implicitOwner;
    this.ownsOrganization = facts.role === 'owner';
    this.admitting = admittingVisibilities(principal, facts);
  }

  static async of(tx: Queries, principal: Principal | null): Promise<Viewer> {
    const [facts] = await factsHere(tx, [{ nodeId: null, userId: principal?.id ?? null }]);
    if (!facts) throw notFound('Organization');
    return new Viewer(principal, facts);
  }

  /** The ids of the nodes on which they have a grant, and of all below those. */
  held(minLevel: number = ROLES.guest, kinds: NodeKind[] = NodeKind.options): Sql {
    return sql`select id from nodes_held_by(${this.userId}, ${minLevel}, ${kinds})`;
  }

  /** Those that they hold, and the groups above a project among them. `is_held` says which. */
  related(kinds: NodeKind[] = NodeKind.options): Sql {
    return sql`nodes_related_to(${this.userId}, ${kinds})`;
  }

  /** Its visibility alone lets them in. */
  admitted(): Sql | false {
    return (
      this.admitting.length > 0 && sql`kind <> 'personal' and visibility = any (${this.admitting})`
    );
  }

  /** It holds for the nodes of `kinds` that they reach, and says nothing of other kinds. */
  reaches({
    reach,
    minAccessLevel,
    kinds,
  }: Pick<NodeFilter, 'reach' | 'minAccessLevel' | 'kinds'>): Sql {
    const { userId } = this;
    const ownNamespace = sql`select id from nodes where holder_id = ${userId}`;
    const related = sql`id in (select id from ${this.related(kinds)})`;

    switch (reach) {
      case 'visible':
        return this.implicitOwner ? sql`true` : any(this.admitted(), related);
      case 'related':
        return this.ownsOrganization ? sql`true` : related;
      case 'role':
        return this.ownsOrganization
          ? sql`(kind <> 'personal' or holder_id = ${userId})`
          : sql`id in (${this.held(minAccessLevel, kinds)} union ${ownNamespace})`;
      case 'member':
        return sql`id in (${this.held(minAccessLevel, kinds)})`;
      case 'direct':
        return sql`id in (
          select node_id from live_members
          where user_id = ${userId} and access_level >= ${minAccessLevel ?? ROLES.guest}
          union ${ownNamespace})`;
    }
  }
}
