import type { Bus } from '@canopy/bus';
import { readRequirementTimes, scopeIn } from '@canopy/contracts';
import { requirementsLacked, shortfallOf, type Shortfall } from '@canopy/policy';
import { RefusalWithFields } from '../wire/errors';
import type { Located } from './cell-finder';
import type { RequestScope } from './scope';

const NONE: Shortfall = { sso: false, twoFactorDueAt: null };

/**
 * Returns the sign-in requirements of an organization that the caller does not meet. The settings
 * arrive with the access facts, so only a caller who lacks something costs another call.
 */
export async function shortfallAt(
  bus: Bus,
  scope: RequestScope,
  { cell, facts }: Located,
): Promise<Shortfall> {
  const { actor, assurance } = scope.caller ?? {};
  if (!actor || !assurance) return NONE;
  const { sso, twoFactor } = requirementsLacked(actor, assurance, facts);
  if (!sso && !twoFactor) return NONE;
  const there = scopeIn(scope, { cell, organizationId: facts.organization.id });
  return shortfallOf(actor, assurance, facts, await bus.ask(readRequirementTimes, there, null));
}

export async function assertRequirementsMet(
  bus: Bus,
  scope: RequestScope,
  found: Located,
): Promise<void> {
  const { sso, twoFactorDueAt } = await shortfallAt(bus, scope, found);
  const fields = { organization_id: found.facts.organization.id };
  if (sso) {
    const remedy =
      scope.caller?.token.id === null
        ? 'Sign in through its identity provider'
        : 'Sign in through its identity provider, and then create a token that is bound to it';
    throw new RefusalWithFields(
      'sso_required',
      `403 Forbidden - This organization requires single sign-on. ${remedy}`,
      fields,
    );
  }
  if (twoFactorDueAt && Date.parse(twoFactorDueAt) <= Date.now())
    throw new RefusalWithFields(
      'two_factor_required',
      '403 Forbidden - This organization requires two-factor authentication. Set it up in your account',
      fields,
    );
}
