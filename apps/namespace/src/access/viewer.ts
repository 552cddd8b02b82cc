import { notFound, type Principal } from '@canopy/contracts';
import type { Queries } from '@canopy/database';
import { accessContextOf, admittingVisibilities } from '@canopy/policy';
import { factsHere } from '../stores/access-facts.store';
import type { Viewer } from '../stores/reach.store';

/** Reads a person's access to the organization as a whole, so that a list can be filtered by it. */
export async function viewerOf(tx: Queries, principal: Principal | null): Promise<Viewer> {
  const [facts] = await factsHere(tx, [{ nodeId: null, userId: principal?.id ?? null }]);
  if (!facts) throw notFound('Organization');
  return {
    userId: facts.role && (facts.account?.id ?? null),
    implicitOwner: accessContextOf(principal, facts).implicitOwner,
    ownsOrganization: facts.role === 'owner',
    admitting: admittingVisibilities(principal, facts),
  };
}
