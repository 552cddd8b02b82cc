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

/** Of a role in a group or project, by its number, or of one in an organization. */
export function roleName(role: number | string): string {
  return NAMES.get(role) ?? 'No role';
}

export const ORGANIZATION_ROLES = ['default', 'owner'].map((value) => ({
  value,
  label: roleName(value),
}));
