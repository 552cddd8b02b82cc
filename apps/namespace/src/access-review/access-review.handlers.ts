import { Handles } from '@canopy/bus';
import {
  type AccessFacts,
  type Answer,
  type Grant,
  type Input,
  type NodeFilter,
  ReachReason,
  reviewAccess,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { canSee, decide, accessContextOf } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { viewerOf } from '../access/viewer';
import { factsHere } from '../stores/access-facts.store';
import * as listings from '../stores/listings.store';
import { sourcesOf } from '../views/role-sources';

/**
 * Returns the grant with the highest access level. Among equals, the one that expires last wins.
 */
function bestGrant({ grants }: AccessFacts): Grant | undefined {
  const end = ({ expiresAt }: Grant): string => expiresAt ?? '9999';
  return grants.toSorted(
    (a, b) => b.accessLevel - a.accessLevel || end(b).localeCompare(end(a)),
  )[0];
}

@Controller()
export class AccessReviewHandlers {
  constructor(private readonly database: Database) {}

  @Handles(reviewAccess)
  review(
    scope: Scope,
    { subject, withRoleOnly, search, page }: Input<typeof reviewAccess>,
  ): Answer<typeof reviewAccess> {
    if (subject.state !== 'active') return Promise.resolve({ items: [], total: 0, next: null });
    return this.database.within(scope, async (tx) => {
      const viewer = await viewerOf(tx, subject);
      const filter: NodeFilter = {
        kinds: ['group', 'project'],
        reach: withRoleOnly && !viewer.implicitOwner ? 'member' : 'visible',
        search,
        searchFullPath: true,
      };
      const found = await listings.listByFullPath(tx, viewer, filter, page);
      const allFacts = await factsHere(
        tx,
        found.items.map(({ id }) => ({ nodeId: id, userId: subject.id })),
      );
      const sourceOf = await sourcesOf(
        tx,
        allFacts.flatMap((facts) => (facts && bestGrant(facts)) ?? []),
      );

      const items = found.items.flatMap((node, at) => {
        const facts = allFacts[at];
        if (!facts || !canSee(subject, facts)) return [];
        const { level, implicitOwner } = accessContextOf(subject, facts);
        const grant = implicitOwner ? undefined : bestGrant(facts);
        const reason = ReachReason.parse(decide(subject, `read_${node.kind}`, facts));
        return {
          node,
          accessLevel: level,
          reason,
          source: grant ? sourceOf(node.id, grant) : null,
          expiresAt: grant?.expiresAt ?? null,
        };
      });
      return { ...found, items };
    });
  }
}
