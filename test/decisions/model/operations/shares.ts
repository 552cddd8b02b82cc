import { OWNER } from '../../../support/fixtures';
import { ROLES } from '../abilities';
import { can, canRead } from '../access';
import { actingRole } from '../roles';
import { lineage, route, shareLockHolder, type Node, type Subject, type World } from '../world';
import { actorOn, type Operation, type Operations } from './operation';

function sharing(
  type: Node['type'],
  mayInvite: (world: World, actor: Subject, node: Node, invited: Node) => boolean,
): Operation {
  return {
    weight: 6,
    propose(world, random) {
      const node = random.pick(world.nodes.filter((each) => each.type === type));
      if (!node) return undefined;
      const invited = random.prefer(
        world.groups,
        (group) => group.organization === node.organization && !lineage(node).includes(group),
      );
      const actor = actorOn(world, random, node, OWNER);
      const role = random.pick(ROLES);
      return {
        actor,
        request: ['POST', `${route(node)}/share`, { group_id: invited.id, group_access: role }],
        allowed:
          can(world, actor, 'create_group_link', node) &&
          invited.organization === node.organization &&
          !node.shares.has(invited) &&
          mayInvite(world, actor, node, invited),
        apply: () => node.shares.set(invited, role),
      };
    },
  };
}

export const shareOperations: Operations = {
  'share a group': sharing(
    'group',
    (world, actor, group, invited) => invited !== group && canRead(world, actor, invited),
  ),

  'share a project': sharing(
    'project',
    (_, actor, project, invited) =>
      actingRole(actor, invited) > 0 &&
      !lineage(project).includes(invited) &&
      !shareLockHolder(project),
  ),

  'end a share': {
    weight: 2,
    propose(world, random) {
      const node = random.pick(world.nodes.filter(({ shares }) => shares.size > 0));
      if (!node) return undefined;
      const invited = random.pick([...node.shares.keys()]);
      const actor = actorOn(world, random, node, OWNER);
      return {
        actor,
        request: ['DELETE', `${route(node)}/share/${invited.id}`],
        allowed: actingRole(actor, node) === OWNER,
        apply: () => node.shares.delete(invited),
      };
    },
  },

  'turn the share lock on': {
    weight: 2,
    propose(world, random) {
      const group = random.pick(world.groups);
      if (!group) return undefined;
      const actor = actorOn(world, random, group, OWNER);
      return {
        actor,
        request: ['PUT', route(group), { share_with_group_lock: true }],
        allowed: actingRole(actor, group) === OWNER,
        apply() {
          if (shareLockHolder(group)) return;
          for (const below of world.descendants(group)) below.shareLock = undefined;
          group.shareLock = true;
        },
      };
    },
  },

  'turn the share lock off': {
    weight: 2,
    propose(world, random) {
      const group = random.prefer(world.groups, (each) => shareLockHolder(each) !== undefined);
      if (!group) return undefined;
      const actor = actorOn(world, random, group, OWNER);
      const isOn = shareLockHolder(group) !== undefined;
      const above = isOn && shareLockHolder(group.parent);
      return {
        actor,
        request: ['PUT', route(group), { share_with_group_lock: false }],
        allowed: actingRole(actor, above || group) === OWNER,
        apply() {
          if (isOn) group.shareLock = false;
        },
      };
    },
  },
};
