import { VISIBILITIES, type Visibility } from '@canopy/contracts';

export function exceeds(visibility: Visibility, limit: Visibility): boolean {
  return VISIBILITIES.indexOf(visibility) > VISIBILITIES.indexOf(limit);
}

export function leastVisible(first: Visibility, ...others: Visibility[]): Visibility {
  return others.reduce((least, other) => (exceeds(least, other) ? other : least), first);
}

export function visibilitiesAbove(limit: Visibility): Visibility[] {
  return VISIBILITIES.filter((visibility) => exceeds(visibility, limit));
}
