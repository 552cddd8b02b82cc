import { DEVELOPER, MAINTAINER, OWNER } from '../../../support/fixtures';
import { can } from '../access';
import type { Random } from '../random';
import { actingRole, isActiveIn, raisesOwnRole } from '../roles';
import {
  exceeds,
  isReadOnly,
  lineage,
  lowerTo,
  route,
  setMember,
  shareLockHolder,
  VISIBILITIES,
  type Node,
  type Visibility,
  type World,
} from '../world';
import { actorOn, type Operations } from './operation';

// Every checkpoint asks about every resource, so a small tree buys more steps in the same time.
const MOST_TOP_LEVEL_GROUPS = 5;
const MOST_GROUPS = 11;
const MOST_PROJECTS = 8;

function add(world: World, fields: Omit<Node, 'members' | 'shares'>) {
  const node: Node = { ...fields, members: new Map(), shares: new Map() };
  world.nodes.push(node);
  return node;
}

function visibilityUnder(random: Random, limit: Visibility) {
  return random.chance(0.5) ? limit : random.pick(VISIBILITIES);
}

function destinationFor(world: World, random: Random, node: Node) {
  return random.prefer(
    world.groups,
    (group) => group.organization === node.organization && group !== node.parent,
  );
}

/** A move to the present parent fails here too: the node itself holds the path. */
function fits(world: World, node: Node, parent: Node) {
  return (
    parent.organization === node.organization &&
    !lineage(parent).includes(node) &&
    !world.isTaken(parent, node.path)
  );
}

function moveUnder(world: World, node: Node, parent: Node) {
  node.parent = parent;
  for (const moved of world.subtree(node)) {
    lowerTo(parent.visibility, moved);
    if (shareLockHolder(parent) && moved.shareLock === false) moved.shareLock = undefined;
  }
}

export const treeOperations: Operations = {
  'create a top-level group': {
    weight: 4,
    propose(world, random) {
      if (world.children(undefined).length >= MOST_TOP_LEVEL_GROUPS) return undefined;
      const organization = random.pick(world.organizations);
      const actor = random.prefer(world.accounts, (each) => organization.users.has(each));
      const path = random.pick(world.paths);
      const visibility = visibilityUnder(random, organization.visibility);
      const body = { name: path, path, visibility, organization_id: organization.id };
      return {
        actor,
        request: ['POST', 'groups', body],
        allowed:
          can(world, actor, 'create_group', organization) &&
          !exceeds(visibility, organization.visibility) &&
          !world.isTaken(undefined, path),
        apply: ({ id }) =>
          setMember(
            add(world, { type: 'group', id, path, visibility, organization }),
            actor,
            OWNER,
          ),
      };
    },
  },

  'create a subgroup': {
    weight: 7,
    propose(world, random) {
      const parent = random.pick(world.groups);
      if (!parent || world.groups.length >= MOST_GROUPS) return undefined;
      const { organization } = parent;
      const actor = actorOn(world, random, parent, MAINTAINER);
      const path = random.pick(world.paths);
      const visibility = visibilityUnder(random, parent.visibility);
      return {
        actor,
        request: ['POST', 'groups', { name: path, path, visibility, parent_id: parent.id }],
        allowed:
          can(world, actor, 'create_subgroup', parent) &&
          !exceeds(visibility, parent.visibility) &&
          !world.isTaken(parent, path),
        apply({ id }) {
          const group = add(world, { type: 'group', id, path, visibility, organization, parent });
          setMember(group, actor, OWNER);
        },
      };
    },
  },

  'create a project': {
    weight: 6,
    propose(world, random) {
      const parent = random.pick(world.groups);
      if (!parent || world.projects.length >= MOST_PROJECTS) return undefined;
      const { organization } = parent;
      const actor = actorOn(world, random, parent, DEVELOPER);
      const path = random.pick(world.paths);
      const visibility = visibilityUnder(random, parent.visibility);
      return {
        actor,
        request: ['POST', 'projects', { path, visibility, namespace_id: parent.id }],
        allowed: can(world, actor, 'create_projects', parent) && !world.isTaken(parent, path),
        apply({ id }) {
          const fields = { id, path, visibility, organization, parent };
          lowerTo(parent.visibility, add(world, { type: 'project', ...fields }));
        },
      };
    },
  },

  'move a group': {
    weight: 4,
    propose(world, random) {
      const group = random.pick(world.groups);
      if (!group) return undefined;
      const parent = destinationFor(world, random, group);
      const actor = actorOn(world, random, group, OWNER);
      return {
        actor,
        request: ['POST', `${route(group)}/transfer`, { group_id: parent.id }],
        allowed:
          can(world, actor, 'change_group', group) &&
          can(world, actor, 'create_subgroup', parent) &&
          fits(world, group, parent),
        apply: () => moveUnder(world, group, parent),
      };
    },
  },

  'move a group to the top': {
    weight: 2,
    propose(world, random) {
      const group = random.prefer(world.groups, ({ parent }) => parent !== undefined);
      if (!group) return undefined;
      const actor = actorOn(world, random, group, OWNER);
      const needsOwner = ![...group.members].some(
        ([member, role]) => role === OWNER && isActiveIn(member, group.organization),
      );
      return {
        actor,
        request: ['POST', `${route(group)}/transfer`, {}],
        allowed:
          can(world, actor, 'change_group', group) &&
          can(world, actor, 'create_group', group.organization) &&
          !world.isTaken(undefined, group.path) &&
          !(needsOwner && raisesOwnRole(world, actor, group, OWNER)),
        apply() {
          group.parent = undefined;
          if (needsOwner) setMember(group, actor, OWNER);
        },
      };
    },
  },

  'move a project': {
    weight: 3,
    propose(world, random) {
      const project = random.pick(world.projects);
      if (!project) return undefined;
      const parent = destinationFor(world, random, project);
      const actor = actorOn(world, random, project, OWNER);
      return {
        actor,
        request: ['PUT', `${route(project)}/transfer`, { namespace: parent.id }],
        allowed:
          can(world, actor, 'change_namespace', project) &&
          can(world, actor, 'transfer_projects', parent) &&
          fits(world, project, parent),
        apply: () => moveUnder(world, project, parent),
      };
    },
  },

  rename: {
    weight: 4,
    propose(world, random) {
      // The rules do not say what becomes of the suffix when something pending deletion is renamed.
      const node = random.pick(world.nodes.filter(({ pendingDeletion }) => !pendingDeletion));
      if (!node) return undefined;
      const needed = node.type === 'group' ? OWNER : MAINTAINER;
      const actor = actorOn(world, random, node, needed);
      const path = random.pick(world.paths.filter((each) => each !== node.path));
      return {
        actor,
        request: ['PUT', route(node), { name: path, path }],
        allowed:
          actingRole(actor, node) >= needed &&
          !(node.type === 'project' && isReadOnly(node)) &&
          !world.isTaken(node.parent, path),
        apply: () => (node.path = path),
      };
    },
  },
};
