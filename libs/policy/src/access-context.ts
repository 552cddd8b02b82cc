import type { AccessFacts, Principal, Visibility } from '@canopy/contracts';
import { NO_ACCESS, ROLES } from './roles';
import { exceeds } from './visibility';

/** How one person stands towards one resource: what every rule is judged against. */
export interface AccessContext {
  /** Null for someone who is not signed in. */
  readonly principal: Principal | null;
  readonly facts: AccessFacts;
  /** Their role in a group or project, from whichever source gives the highest. */
  readonly level: number;
  /** Administrators and the organization's Owners act as Owners of everything in it. */
  readonly implicitOwner: boolean;
  /** The resource's visibility alone lets them see it. */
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

/** The visibilities that let someone in without a role. "Internal" means the organization's Users. */
export function admittingVisibilities(
  principal: Principal | null,
  { organization, role }: AccessFacts,
): Visibility[] {
  const insider = principal !== null && role !== null && !principal.external;
  const open: Visibility[] = insider ? ['internal', 'public'] : ['public'];
  return open.filter((visibility) => !exceeds(visibility, organization.visibility));
}
