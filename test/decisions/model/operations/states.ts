import { OWNER } from '../../../support/fixtures';
import { can } from '../access';
import { actingRole } from '../roles';
import { exceeds, isArchived, isPendingDeletion, lowerTo, route, VISIBILITIES } from '../world';
import { actorOn, type Operations } from './operation';

export const stateOperations: Operations = {
  'change visibility': {
    weight: 6,
    propose(world, random) {
      const node = random.pick(world.nodes);
      if (!node) return undefined;
      const limit = (node.parent ?? node.organization).visibility;
      const actor = actorOn(world, random, node, OWNER);
      const visibility = random.prefer(
        VISIBILITIES.filter((each) => each !== node.visibility),
        (each) => !exceeds(each, limit),
      );
      const isHeldBack = world
        .children(node)
        .filter((child) => child.type === 'group' || !child.pendingDeletion)
        .some((child) => exceeds(child.visibility, visibility));
      return {
        actor,
        request: ['PUT', route(node), { visibility }],
        allowed:
          can(world, actor, 'change_visibility_level', node) &&
          !exceeds(visibility, limit) &&
          !isHeldBack,
        apply() {
          node.visibility = visibility;
          // A project pending deletion does not hold its group back, yet may not exceed it.
          for (const child of world.children(node)) lowerTo(visibility, child);
        },
      };
    },
  },

  archive: {
    weight: 1,
    propose(world, random) {
      const node = random.pick(world.nodes.filter((each) => !isPendingDeletion(each)));
      if (!node) return undefined;
      const actor = actorOn(world, random, node, OWNER);
      return {
        actor,
        request: ['POST', `${route(node)}/archive`],
        // As in GitLab, archiving a project twice is accepted, and archiving a group twice is not.
        allowed:
          actingRole(actor, node) === OWNER &&
          !(node.type === 'group' ? isArchived(node) : node.parent && isArchived(node.parent)),
        apply: () => (node.archived = true),
      };
    },
  },

  unarchive: {
    weight: 2,
    propose(world, random) {
      const node = random.pick(world.nodes.filter(({ archived }) => archived));
      if (!node) return undefined;
      const actor = actorOn(world, random, node, OWNER);
      return {
        actor,
        request: ['POST', `${route(node)}/unarchive`],
        allowed: actingRole(actor, node) === OWNER && !(node.parent && isArchived(node.parent)),
        apply: () => (node.archived = false),
      };
    },
  },

  'schedule a deletion': {
    weight: 1,
    propose(world, random) {
      const node = random.pick(world.nodes);
      if (!node) return undefined;
      const actor = actorOn(world, random, node, OWNER);
      return {
        actor,
        request: ['DELETE', route(node)],
        allowed: actingRole(actor, node) === OWNER && !node.pendingDeletion,
        // Below a group that is scheduled already, it is accepted and changes nothing.
        apply: () => (node.pendingDeletion = !isPendingDeletion(node)),
      };
    },
  },

  restore: {
    weight: 3,
    propose(world, random) {
      // One whose path was taken meanwhile gets a random path, which no model can predict.
      const node = random.pick(
        world.nodes.filter(
          (each) => each.pendingDeletion && !world.isTaken(each.parent, each.path),
        ),
      );
      if (!node) return undefined;
      const actor = actorOn(world, random, node, OWNER);
      return {
        actor,
        request: ['POST', `${route(node)}/restore`],
        allowed: actingRole(actor, node) === OWNER,
        apply: () => (node.pendingDeletion = false),
      };
    },
  },
};
