import { GROUP_RULES, PROJECT_RULES } from './abilities';
import { actingRole, heldRole, runs } from './roles';
import {
  isReadOnly,
  isSignedInTo,
  isUserInGoodStanding,
  type Node,
  type Organization,
  type Resource,
  type Subject,
  type World,
} from './world';

export function can(world: World, subject: Subject, ability: string, resource: Resource): boolean {
  if (subject.blocked) return false;
  if (resource.type === 'organization') return canInOrganization(subject, ability, resource);

  const rule = (resource.type === 'group' ? GROUP_RULES : PROJECT_RULES)[ability];
  if (rule.writes && isReadOnly(resource)) return false;
  if (rule.roles.includes(actingRole(subject, resource))) return true;
  if (ability === 'read_group' && hasProjectBelow(world, subject, resource)) return true;
  if (!isOpenTo(subject, resource)) return false;
  return (
    rule.visitors === 'all' ||
    (rule.visitors === 'signed in' && isSignedInTo(subject, resource.organization))
  );
}

export function canRead(world: World, subject: Subject, resource: Resource) {
  return can(world, subject, `read_${resource.type}`, resource);
}

function canInOrganization(subject: Subject, ability: string, organization: Organization) {
  const belongs = Boolean(subject.admin) || isUserInGoodStanding(subject, organization);
  switch (ability) {
    case 'read_organization':
      return belongs || organization.visibility === 'public';
    case 'create_group':
      return belongs && !subject.external;
    case 'admin_organization':
      return runs(subject, organization);
    default:
      throw new Error(`The model has no rule for ${ability}`);
  }
}

function isOpenTo(subject: Subject, { visibility, organization }: Node) {
  if (visibility === 'internal')
    return isUserInGoodStanding(subject, organization) && !subject.external;
  return visibility === 'public';
}

function hasProjectBelow(world: World, subject: Subject, group: Node) {
  return world
    .descendants(group)
    .some((node) => node.type === 'project' && actingRole(subject, node) > 0);
}

/** What `members/all` shows this caller, or undefined if it is refused. */
export function memberList(world: World, caller: Subject, node: Node) {
  if (!isSignedInTo(caller, node.organization) || !canRead(world, caller, node)) return undefined;
  const belongs = actingRole(caller, node) > 0;
  // A project below opens a group, but not its members. To an external user, internal is private.
  if (!belongs && !isOpenTo(caller, node)) return undefined;

  const isShown = (invited: Node) =>
    belongs || invited.visibility === 'public' || actingRole(caller, invited) > 0;
  return world.accounts
    .map((person) => ({ person, role: heldRole(person, node, isShown) }))
    .filter(({ role }) => role > 0);
}

/** Whom the users overview shows this caller, or undefined if it is refused. */
export function usersOverview(world: World, caller: Subject, organization: Organization) {
  if (caller.blocked) return undefined;
  if (runs(caller, organization)) return [...organization.users.keys()];
  if (!isUserInGoodStanding(caller, organization)) return undefined;
  const found = world
    .nodesIn(organization)
    .flatMap((node) => memberList(world, caller, node) ?? [])
    .map(({ person }) => person);
  return [...new Set([caller, ...found])];
}
