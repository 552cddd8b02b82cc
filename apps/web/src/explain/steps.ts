import type { Explanation } from '../api/types';
import { roleName } from '../model/roles';

export interface Place {
  readonly type: string;
  readonly id: string;
  /** The path of the organization, group or project, or null if it has just been removed. */
  readonly path: string | null;
}

/** One arrow in an access diagram, with the organization, group or project that it points to. */
export interface Step {
  readonly how: string;
  readonly role?: string;
  readonly to: Place;
}

type Chain = Explanation['grants'][number]['chain'];

/**
 * Converts a grant into the steps of an access diagram. The API lists only the grant's membership
 * and shares, so a step is added wherever the role is inherited down the tree.
 */
export function stepsOf(chain: Chain, resource: Place): Step[] {
  const steps: Step[] = [];
  const descendTo = (to: Place): void => {
    if (steps.at(-1)?.to.id !== to.id) steps.push({ how: 'passes down to', to });
  };
  for (const { type, on, with: invited, access_level: accessLevel } of chain) {
    if (invited) descendTo(invited);
    const isMembership = type === 'membership';
    steps.push({
      how: isMembership ? 'member of' : 'invited to',
      role: `${isMembership ? 'as' : 'up to'} ${roleName(accessLevel)}`,
      to: on,
    });
  }
  descendTo(resource);
  return steps;
}

/**
 * Returns the steps of an access diagram for someone who has access without a grant, such as an
 * administrator or a viewer of a public project. Returns null for any other kind of decision.
 */
export function stepsByRule(
  { rule }: Explanation,
  organization: Place,
  resource: Place,
): Step[] | null {
  const inside = resource.type === 'organization' ? [] : [{ how: 'contains', to: resource }];
  switch (rule) {
    case 'administrator':
      return [{ how: 'administers', to: organization }, ...inside];
    case 'organization_owner':
      return [{ how: 'member of', role: 'as Owner', to: organization }, ...inside];
    case 'visibility':
    case 'public_jobs':
      return [{ how: 'is let in by the visibility of', to: resource }];
    case 'project_below':
      return [{ how: 'has a project inside', to: resource }];
    default:
      return null;
  }
}
