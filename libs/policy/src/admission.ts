import type { AccessFacts, Principal } from '@canopy/contracts';
import { asciiDomain } from './emails';
import { settingValue } from './settings';
import { accessContextOf } from './access-context';

/*
 * The rules for who may become a User of an organization. They apply to every way of joining: being
 * added, an invitation, a CSV import and an access request.
 */

/**
 * Returns why the organization's allowed email domains exclude someone, or null. Even Owners and
 * administrators cannot override this. `emailDomain` is null for an unconfirmed email address.
 */
export function domainProblem(
  { settings }: AccessFacts,
  emailDomain: string | null,
): string | null {
  const allowed = settingValue(settings, 'allowed_email_domains');
  if (allowed.length === 0 || allowed.some((domain) => asciiDomain(domain) === emailDomain))
    return null;
  return `This organization admits only people with a confirmed email address at ${allowed.join(', ')}`;
}

/**
 * Returns why a newcomer cannot join the organization, or null. `facts` are the access facts of the
 * sponsor, who adds, invites or approves the newcomer.
 */
export function newcomerProblem(
  sponsor: Principal | null,
  facts: AccessFacts,
  emailDomain: string | null,
): string | null {
  if (
    !settingValue(facts.settings, 'members_can_add_outsiders') &&
    !accessContextOf(sponsor, facts).implicitOwner
  ) {
    return 'Only an Owner of the organization may bring in someone who is not yet one of its Users';
  }
  return domainProblem(facts, emailDomain);
}
