import { MINIMAL_ACCESS, ROLES } from '@canopy/policy';

export interface Role {
  readonly role: string;
  readonly accessLevel: number;
}

export const USER: Role = { role: 'user', accessLevel: ROLES.guest };
export const OWNER: Role = { role: 'owner', accessLevel: ROLES.owner };

const IN_ORGANIZATION = new Map<string, Role>([
  ...['', 'user', 'default', 'member', '10'].map((name) => [name, USER] as const),
  ['owner', OWNER],
  ['50', OWNER],
]);
const IN_GROUP = new Map<string, Role>([
  ['', { role: 'guest', accessLevel: ROLES.guest }],
  ...Object.entries({ minimal_access: MINIMAL_ACCESS, ...ROLES }).flatMap(([role, accessLevel]) =>
    [role, String(accessLevel)].map((name) => [name, { role, accessLevel }] as const),
  ),
]);

/** Returns the role that a cell names, in a group or project, or else in the organization. */
export function roleIn(cell: string, hasGroup: boolean): Role | undefined {
  const name = cell
    .slice(0, 40)
    .toLowerCase()
    .replace(/[\s-]+/g, '_')
    .replace(/[.,]0+$/, '');
  return (hasGroup ? IN_GROUP : IN_ORGANIZATION).get(name);
}

export function isRole(cell: string): boolean {
  return !!(roleIn(cell, true) ?? roleIn(cell, false));
}
