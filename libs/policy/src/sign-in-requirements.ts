import type { AccessFacts, Assurance, Principal, RequirementTimes } from '@canopy/contracts';
import { settingValue } from './settings';

/** The requirements of one organization that a caller does not meet. */
export interface Shortfall {
  readonly sso: boolean;
  /** When the caller's grace period for two-factor authentication ends, or null if they need none. */
  readonly twoFactorDueAt: string | null;
}

/**
 * Returns the requirements that a caller lacks, whenever those began. They apply to every User,
 * whatever gives that person access, and not to visitors. An administrator needs no single sign-on,
 * and so can help while a provider is down. The provider of a session answers for its second factor.
 */
export function requirementsLacked(
  { admin }: Principal,
  { hasSecondFactor, signedInTo, bypassing }: Assurance,
  { organization, role, settings }: AccessFacts,
): { sso: boolean; twoFactor: boolean } {
  const applies =
    (role !== null || admin) &&
    !signedInTo.some(({ organizationId }) => organizationId === organization.id);
  // Nobody can sign in through a deleted organization's provider, and its Owners must restore it.
  const isExcused = admin || organization.deleted || bypassing.includes(organization.id);
  return {
    sso: applies && !isExcused && settingValue(settings, 'require_sso'),
    twoFactor:
      applies && !hasSecondFactor && settingValue(settings, 'require_two_factor_authentication'),
  };
}

/** Adds time to `requirementsLacked`: a grace period, and tokens that are older than a requirement. */
export function shortfallOf(
  principal: Principal,
  assurance: Assurance,
  facts: AccessFacts,
  { ssoSince, twoFactorSince, joinedAt }: RequirementTimes,
): Shortfall {
  const lacked = requirementsLacked(principal, assurance, facts);
  const { heldSince } = assurance;
  const binds = (since: string | null): boolean => !heldSince || !since || since <= heldSince;
  const start = Math.max(
    ...[twoFactorSince, joinedAt].map((time) => (time ? Date.parse(time) : 0)),
  );
  const graceMs = settingValue(facts.settings, 'two_factor_grace_period') * 3_600_000;
  return {
    sso: lacked.sso && binds(ssoSince),
    twoFactorDueAt:
      lacked.twoFactor && binds(twoFactorSince) ? new Date(start + graceMs).toISOString() : null,
  };
}
