export const ROLES = [
  [10, 'Guest'],
  [15, 'Planner'],
  [20, 'Reporter'],
  [25, 'Security Manager'],
  [30, 'Developer'],
  [40, 'Maintainer'],
  [50, 'Owner'],
] as const;

export type AccessLevel = (typeof ROLES)[number][0];

const NAMES = new Map<number | string, string>([
  ...ROLES,
  [5, 'Minimal Access'],
  ['owner', 'Owner'],
  ['default', 'User'],
]);

/**
 * Returns the display name of a role, given either an access level in a group or project, or an
 * organization role (`owner` or `default`).
 */
export function roleName(role: number | string): string {
  return NAMES.get(role) ?? 'No role';
}

export const ORGANIZATION_ROLES = ['default', 'owner'].map((value) => ({
  value,
  label: roleName(value),
}));
