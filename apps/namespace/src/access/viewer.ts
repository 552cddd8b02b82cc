import { notFound, type Principal } from '@canopy/contracts';
import type { Reader } from '@canopy/database';
import { accessContextOf, admittingVisibilities } from '@canopy/policy';
import { factsHere } from '../stores/access-facts.store';
import type { Viewer } from '../stores/reach.store';
import { guardFactsOf } from './authorize';

/** Reads a person's access to the organization as a whole, so that a list can be filtered by it. */
export async function viewerOf(tx: Reader, principal: Principal | null): Promise<Viewer> {
  const known = principal?.id === tx.scope.actor?.id && guardFactsOf(tx);
  const [facts] = known
    ? [known]
    : await factsHere(tx, [{ nodeId: null, userId: principal?.id ?? null }]);
  if (!facts) throw notFound('Organization');
  return {
    userId: facts.role && (facts.account?.id ?? null),
    implicitOwner: accessContextOf(principal, facts).implicitOwner,
    ownsOrganization: facts.role === 'owner',
    admitting: admittingVisibilities(principal, facts),
  };
}
