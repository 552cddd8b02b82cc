import { ok, type Client } from './client';
import { unique } from './installation';

export const GUEST = 10;
export const PLANNER = 15;
export const REPORTER = 20;
export const SECURITY_MANAGER = 25;
export const DEVELOPER = 30;
export const MAINTAINER = 40;
export const OWNER = 50;

type Entity = { id: number };

export function createOrganization(owner: Client, fields: object = {}) {
  const path = unique('org');
  return ok(owner.post('organizations', { name: path, path, ...fields }));
}

export function createGroup(creator: Client, organization: Entity, fields: object = {}) {
  const path = unique('group');
  return ok(
    creator.post('groups', { name: path, path, organization_id: organization.id, ...fields }),
  );
}

export function createSubgroup(creator: Client, parent: Entity, fields: object = {}) {
  const path = unique('sub');
  return ok(creator.post('groups', { name: path, path, parent_id: parent.id, ...fields }));
}

export function createProject(creator: Client, namespace: Entity, fields: object = {}) {
  return ok(
    creator.post('projects', { path: unique('project'), namespace_id: namespace.id, ...fields }),
  );
}

/** `groups/7` or `projects/7`, for what the API answered with. */
export function routeOf(node: Entity) {
  return `${'path_with_namespace' in node ? 'projects' : 'groups'}/${node.id}`;
}

export function addMember(
  manager: Client,
  node: Entity,
  person: Entity,
  access_level: number,
  fields: object = {},
) {
  return ok(
    manager.post(`${routeOf(node)}/members`, { user_id: person.id, access_level, ...fields }),
  );
}

export function addUser(
  owner: Client,
  organization: Entity,
  person: Entity,
  access_level = 'default',
) {
  return ok(
    owner.post(`organizations/${organization.id}/users`, { user_id: person.id, access_level }),
  );
}

export function share(
  owner: Client,
  node: Entity,
  invited: Entity,
  group_access: number,
  fields: object = {},
) {
  return ok(
    owner.post(`${routeOf(node)}/share`, { group_id: invited.id, group_access, ...fields }),
  );
}

export function ids(rows: Entity[]) {
  return rows.map(({ id }) => id).sort((a, b) => a - b);
}

/** The UTC date so many days from today. */
export function day(offset: number) {
  return new Date(Date.now() + offset * 86_400_000).toISOString().slice(0, 10);
}
