import type { Explanation } from '../api/types';
import { roleName } from '../model/roles';

export interface Place {
  readonly type: string;
  readonly id: string;
  /** Null if it has just gone. */
  readonly path: string | null;
}

/** One arrow of a drawing, and the place that it leads to. */
export interface Step {
  readonly how: string;
  readonly role?: string;
  readonly to: Place;
}

type Chain = Explanation['grants'][number]['chain'];

/** The API lists memberships and shares. Between them a role flows down the tree, which is drawn too. */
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

/** For the rules that let someone in without a grant. */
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
