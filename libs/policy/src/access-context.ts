import type { AccessFacts, Grant, Principal, Visibility } from '@canopy/contracts';
import { NO_ACCESS, ROLES } from './roles';
import { exceeds } from './visibility';

/** One person's relation to one resource, against which every permission rule is evaluated. */
export interface AccessContext {
  /** The person's account, or null for someone who is not signed in. */
  readonly principal: Principal | null;
  readonly facts: AccessFacts;
  /** The person's highest access level in the group or project, from any source. */
  readonly level: number;
  /** Administrators and the organization's Owners act as Owners of everything in it. */
  readonly implicitOwner: boolean;
  /** Whether the resource's visibility lets the person see it even without a role. */
  readonly admitted: boolean;
}

export function accessContextOf(principal: Principal | null, facts: AccessFacts): AccessContext {
  const isUser = principal !== null && facts.role !== null;
  const implicitOwner = principal?.admin === true || (isUser && facts.role === 'owner');
  const holder = isUser && facts.node?.holderId === principal.id;
  const granted = isUser ? facts.grants.map((grant) => grant.accessLevel) : [];
  const level = implicitOwner || holder ? ROLES.owner : Math.max(NO_ACCESS, ...granted);

  const admitted = admittingVisibilities(principal, facts).includes(
    (facts.node ?? facts.organization).visibility,
  );
  return { principal, facts, level, implicitOwner, admitted };
}

/**
 * Returns the visibilities that let a person see a resource without a role. Internal resources are
 * visible to the organization's Users, apart from external ones.
 */
export function admittingVisibilities(
  principal: Principal | null,
  { organization, role }: AccessFacts,
): Visibility[] {
  const insider = principal !== null && role !== null && !principal.external;
  const open: Visibility[] = insider ? ['internal', 'public'] : ['public'];
  return open.filter((visibility) => !exceeds(visibility, organization.visibility));
}

/** Returns whether a grant is the person's own membership of the given group or project. */
export function isDirect(grant: Grant, nodeId: number): boolean {
  return grant.memberOf === nodeId && !grant.sharedGroupId && !grant.invitedGroupId;
}
