export const ROLES = {
  guest: 10,
  planner: 15,
  reporter: 20,
  security_manager: 25,
  developer: 30,
  maintainer: 40,
  owner: 50,
} as const;

export type Role = keyof typeof ROLES;

export const NO_ACCESS = 0;

/** The access level of a membership in a top-level group that grants no abilities. */
export const MINIMAL_ACCESS = 5;

export const ROLE_LEVELS: readonly number[] = Object.values(ROLES);

/** Returns the access levels of `role` and of every higher role. */
export function from(role: Role): number[] {
  return ROLE_LEVELS.filter((level) => level >= ROLES[role]);
}

export function only(...roles: Role[]): number[] {
  return roles.map((role) => ROLES[role]);
}

/** Returns the display name of an access level, such as "Security Manager" for 25. */
export function roleName(level: number): string {
  const role = Object.entries(ROLES).find(([, value]) => value === level)?.[0];
  if (!role) return level === MINIMAL_ACCESS ? 'Minimal Access' : 'No access';
  return role.replace('_', ' ').replace(/\b\w/g, (letter) => letter.toUpperCase());
}
