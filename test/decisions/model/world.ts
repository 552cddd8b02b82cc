import type { Client } from '../../support/client';

// The model's state: plain objects, searched afresh for every question. It is written from the
// rules and imports nothing from the product, so that a mistake there is not repeated here.

export const VISIBILITIES = ['private', 'internal', 'public'] as const;
export type Visibility = (typeof VISIBILITIES)[number];

export interface Subject {
  name: string;
  client: Client;
  /** Absent for the anonymous subject. */
  id?: number;
  username?: string;
  admin?: boolean;
  external?: boolean;
  blocked?: boolean;
  /** Never given anything, so that every run has a Non-User. */
  outsider?: boolean;
}

export interface Organization {
  type: 'organization';
  id: number;
  path: string;
  visibility: Visibility;
  users: Map<Subject, 'owner' | 'default'>;
  /** Who is banned, and on whose authority. They need not be Users any more. */
  bans: Map<Subject, 'owner' | 'administrator'>;
}

export interface Node {
  type: 'group' | 'project';
  id: number;
  path: string;
  visibility: Visibility;
  organization: Organization;
  parent?: Node;
  members: Map<Subject, number>;
  /** The invited groups, each with the highest role it passes on. */
  shares: Map<Node, number>;
  archived?: boolean;
  pendingDeletion?: boolean;
  /** The value stored here. Undefined inherits. */
  shareLock?: boolean;
}

export type Resource = Organization | Node;

export class World {
  readonly organizations: Organization[] = [];
  readonly nodes: Node[] = [];

  constructor(
    readonly subjects: Subject[],
    /** Few, so that paths collide, and one that was given up is taken again. */
    readonly paths: string[],
  ) {}

  get accounts() {
    return this.subjects.filter(isSignedIn);
  }

  get groups() {
    return this.nodes.filter(({ type }) => type === 'group');
  }

  get projects() {
    return this.nodes.filter(({ type }) => type === 'project');
  }

  get resources(): Resource[] {
    return [...this.organizations, ...this.nodes];
  }

  nodesIn(organization: Organization) {
    return this.nodes.filter((node) => node.organization === organization);
  }

  /** With no parent, the top-level groups of every organization: they share one space of paths. */
  children(parent: Node | undefined) {
    return this.nodes.filter((node) => node.parent === parent);
  }

  descendants(node: Node) {
    return this.nodes.filter((other) => ancestors(other).includes(node));
  }

  subtree(node: Node) {
    return [node, ...this.descendants(node)];
  }

  isTaken(parent: Node | undefined, path: string) {
    return this.children(parent).some((child) => currentPath(child) === path);
  }
}

export function isSignedIn(subject: Subject) {
  return subject.id !== undefined;
}

/** Someone who is banned is, in that organization, a visitor who has not signed in. */
export function isSignedInTo(subject: Subject, { bans }: Organization) {
  return isSignedIn(subject) && !bans.has(subject);
}

export function isUserInGoodStanding(subject: Subject, { users, bans }: Organization) {
  return users.has(subject) && !bans.has(subject);
}

/** Nearest first. */
export function ancestors(node: Node): Node[] {
  return node.parent ? lineage(node.parent) : [];
}

export function lineage(node: Node): Node[] {
  return [node, ...ancestors(node)];
}

export function organizationOf(resource: Resource) {
  return resource.type === 'organization' ? resource : resource.organization;
}

function currentPath(node: Node) {
  return node.pendingDeletion ? `${node.path}-deletion_scheduled-${node.id}` : node.path;
}

export function fullPath(resource: Resource) {
  if (resource.type === 'organization') return resource.path;
  return lineage(resource).reverse().map(currentPath).join('/');
}

export function route({ type, id }: Resource) {
  return `${type}s/${id}`;
}

export function exceeds(visibility: Visibility, limit: Visibility) {
  return VISIBILITIES.indexOf(visibility) > VISIBILITIES.indexOf(limit);
}

export function lowerTo(limit: Visibility, node: Node) {
  if (exceeds(node.visibility, limit)) node.visibility = limit;
}

export function isArchived(node: Node) {
  return lineage(node).some(({ archived }) => archived);
}

export function isPendingDeletion(node: Node) {
  return lineage(node).some(({ pendingDeletion }) => pendingDeletion);
}

export function isReadOnly(node: Node) {
  return isArchived(node) || isPendingDeletion(node);
}

/** The group whose share lock is in force at this node, if one is. */
export function shareLockHolder(node: Node | undefined) {
  const nearest = node && lineage(node).find(({ shareLock }) => shareLock !== undefined);
  return nearest?.shareLock ? nearest : undefined;
}

/** Every Member is a User. */
export function setMember(node: Node, person: Subject, role: number) {
  node.members.set(person, role);
  if (!node.organization.users.has(person)) node.organization.users.set(person, 'default');
}
