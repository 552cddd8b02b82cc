import type { AccessFacts, Principal } from '@canopy/contracts';
import { asciiDomain } from './emails';
import { settingValue } from './settings';
import { accessContextOf } from './access-context';

/* Who may become a User. Every way in asks these: adding, inviting, a CSV and a request to join. */

/** Binds Owners and administrators too. Null stands for an address that is not confirmed. */
export function domainProblem(
  { settings }: AccessFacts,
  emailDomain: string | null,
): string | null {
  const allowed = settingValue(settings, 'allowed_email_domains');
  if (allowed.length === 0 || allowed.some((domain) => asciiDomain(domain) === emailDomain))
    return null;
  return `This organization admits only people with a confirmed email address at ${allowed.join(', ')}`;
}

/** `facts` are the sponsor's: whoever adds, invites or approves the newcomer. */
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
