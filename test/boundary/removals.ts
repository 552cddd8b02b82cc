import { ok, type Json } from '../support/client';
import { addMember, addUser, day, MAINTAINER, OWNER, REPORTER, routeOf } from '../support/fixtures';
import type { Person } from '../support/installation';
import type { Tree } from './world';

type Place = keyof Tree;

/** One way in which an Owner takes access away. */
export interface Removal {
  /** Where the person was invited as an Owner before they had an account. They keep those links. */
  invitedTo: Place[];
  /** Where they were then made an Owner directly. */
  ownerOf: Place;
  remove(owner: Person, paths: Record<Place, string>): Promise<Json>;
  /** Until their access expires, the person may still manage what they are in. */
  stillManages?: true;
}

const EVERYWHERE: Place[] = ['organization', 'group', 'project'];

const removedFrom = (place: Place, invitedTo = [place]): Removal => ({
  invitedTo,
  ownerOf: place,
  remove: (owner, paths) => owner.delete(paths[place]),
});

const loweredIn = (place: Place, access_level: number | string): Removal => ({
  invitedTo: [place],
  ownerOf: place,
  remove: (owner, paths) => owner.put(paths[place], { access_level }),
});

const expiringIn = (place: Place, access_level: number): Removal => ({
  invitedTo: [place],
  ownerOf: place,
  remove: (owner, paths) => owner.put(paths[place], { access_level, expires_at: day(10) }),
  stillManages: true,
});

export const REMOVALS: Record<string, Removal> = {
  'a removal from a project': removedFrom('project'),
  'a removal from a group': removedFrom('group'),
  'a removal from a group, and an old invitation to its project': removedFrom('group', ['project']),
  'a removal from the organization': removedFrom('organization', EVERYWHERE),
  'a ban': {
    invitedTo: EVERYWHERE,
    ownerOf: 'group',
    remove: (owner, paths) => owner.post(`${paths.organization}/ban`),
  },
  'a lowered role in a group': loweredIn('group', REPORTER),
  'a lowered role in the organization': loweredIn('organization', 'default'),
  'an expiry date for the Maintainer of a project': expiringIn('project', MAINTAINER),
  'an expiry date for the Owner of a group': expiringIn('group', OWNER),
  'a removal of a member from the organization': {
    ...removedFrom('organization', EVERYWHERE),
    ownerOf: 'group',
  },
};

function pathOf(tree: Tree, place: Place) {
  return place === 'organization' ? `organizations/${tree.organization.id}` : routeOf(tree[place]);
}

export function inviteAsOwner(sender: Person, tree: Tree, place: Place, email: string) {
  const access_level = place === 'organization' ? 'owner' : OWNER;
  return ok(sender.post(`${pathOf(tree, place)}/invitations`, { email, access_level }));
}

export function makeOwner(owner: Person, tree: Tree, place: Place, person: Person) {
  return place === 'organization'
    ? addUser(owner, tree.organization, person, 'owner')
    : addMember(owner, tree[place], person, OWNER);
}

export function membershipPaths(tree: Tree, { id }: Person): Record<Place, string> {
  return {
    organization: `${pathOf(tree, 'organization')}/users/${id}`,
    group: `${pathOf(tree, 'group')}/members/${id}`,
    project: `${pathOf(tree, 'project')}/members/${id}`,
  };
}
