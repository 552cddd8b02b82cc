import {
  BANNED,
  DEACTIVATED,
  type AccessFacts,
  type InviteOutcome,
  type Invitee,
  type Principal,
} from '@canopy/contracts';
import {
  can,
  domainOf,
  emailProblem,
  expiryProblem,
  MINIMAL_ACCESS,
  newcomerProblem,
  resourceTypeOf,
  ROLE_LEVELS,
  ROLES,
  settingValue,
  accessContextOf,
} from '@canopy/policy';
import { INVITE } from '../rules/members';
import type { PersonRow } from '../stores/people.store';

export const INVITE_TO = { ...INVITE, organization: 'admin_organization_user' } as const;

/**
 * Returns whether a sender may invite someone with this access level. The check runs when the
 * invitation is sent, and again when it is accepted.
 */
export function mayInvite(
  sender: Principal | null,
  facts: AccessFacts,
  accessLevel: number,
): boolean {
  return (
    can(sender, INVITE_TO[resourceTypeOf(facts)], facts) &&
    accessLevel <= accessContextOf(sender, facts).level
  );
}

export function isKnownAccessLevel({ node }: AccessFacts, accessLevel: number): boolean {
  if (!node) return accessLevel === ROLES.guest || accessLevel === ROLES.owner;
  return (
    ROLE_LEVELS.includes(accessLevel) || (accessLevel === MINIMAL_ACCESS && node.parentId === null)
  );
}

function problemWith(
  sender: Principal,
  facts: AccessFacts,
  { email, accessLevel, expiresAt }: Invitee,
  person?: PersonRow,
): string | null {
  if (emailProblem(email)) return 'Invite email is invalid';
  if (!isKnownAccessLevel(facts, accessLevel)) return 'Access level is not included in the list';
  if (expiryProblem(expiresAt)) return `Expires at ${expiryProblem(expiresAt)}`;
  if (!mayInvite(sender, facts, accessLevel)) return 'You may not give this role here';
  if (facts.node?.kind === 'project' && settingValue(facts.settings, 'membership_lock'))
    return 'Membership is locked';
  if (person?.banned) return BANNED;
  if (person?.deactivated) return DEACTIVATED;
  return person?.role ? null : newcomerProblem(sender, facts, domainOf(email));
}

/**
 * Decides whether one invitee is invited, skipped or refused. `person` is the holder of the
 * invitee's email address, if this organization has a copy of their account.
 */
export function checkInvitee(
  sender: Principal,
  facts: AccessFacts,
  invitee: Invitee,
  person: PersonRow | undefined,
  isMember: boolean,
): InviteOutcome {
  const problem = problemWith(sender, facts, invitee, person);
  if (problem) return { status: 'error', message: problem };
  if (isMember) return { status: 'skipped', message: 'Already a member' };
  if (!facts.node && person?.role)
    return { status: 'skipped', message: 'Already a User of the organization' };
  return { status: 'invited', message: null };
}
