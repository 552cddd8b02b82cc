import { MAINTAINER, OWNER } from '../../../support/fixtures';
import { ROLES } from '../abilities';
import type { Random } from '../random';
import { actingRole, isLastOwner, raisesOwnRole } from '../roles';
import {
  ancestors,
  isReadOnly,
  isSignedInTo,
  route,
  setMember,
  type Node,
  type Subject,
  type World,
} from '../world';
import { actorOn, ordinaryPeople, type Operation, type Operations } from './operation';

const managerRole = (node: Node) => (node.type === 'group' ? OWNER : MAINTAINER);

/** Nobody gives or takes away a role above their own. */
function manages(actor: Subject, node: Node, ...roles: number[]) {
  return actingRole(actor, node) >= Math.max(managerRole(node), ...roles);
}

function isBelowInherited(person: Subject, node: Node, role: number) {
  return ancestors(node).some(({ members }) => members.get(person) > role);
}

function memberships(world: World) {
  return world.nodes.flatMap((node) =>
    [...node.members].map(([person, role]) => ({ node, person, role })),
  );
}

function managerOf(world: World, random: Random, node: Node) {
  return actorOn(world, random, node, managerRole(node));
}

function departure({ by, cascades }: { by: 'manager' | 'member'; cascades: boolean }): Operation {
  return {
    weight: by === 'manager' ? 2 : 1,
    propose(world, random) {
      const membership = random.prefer(memberships(world), ({ node, person }) =>
        world.descendants(node).some(({ members }) => members.has(person)),
      );
      if (!membership) return undefined;
      const { node, person, role } = membership;
      const actor = by === 'member' ? person : managerOf(world, random, node);
      if (by === 'manager' && actor === person) return undefined;
      const mayAsk =
        by === 'member' ? isSignedInTo(person, node.organization) : manages(actor, node, role);
      const query = cascades ? '' : '?skip_subresources=true';
      return {
        actor,
        request: ['DELETE', `${route(node)}/members/${person.id}${query}`],
        allowed: mayAsk && !isLastOwner(person, node),
        apply() {
          for (const each of cascades ? world.subtree(node) : [node]) each.members.delete(person);
        },
      };
    },
  };
}

export const memberOperations: Operations = {
  'grant a role': {
    weight: 14,
    propose(world, random) {
      const node = random.pick(world.nodes);
      if (!node) return undefined;
      const actor = managerOf(world, random, node);
      const person = random.pick(ordinaryPeople(world));
      const role = random.pick(ROLES);
      return {
        actor,
        request: ['POST', `${route(node)}/members`, { user_id: person.id, access_level: role }],
        allowed:
          manages(actor, node, role) &&
          !isReadOnly(node) &&
          !node.members.has(person) &&
          !node.organization.bans.has(person) &&
          !isBelowInherited(person, node, role) &&
          !(actor === person && raisesOwnRole(world, actor, node, role)),
        apply: () => setMember(node, person, role),
      };
    },
  },

  'change a role': {
    weight: 4,
    propose(world, random) {
      const membership = random.pick(memberships(world));
      if (!membership) return undefined;
      const { node, person, role: before } = membership;
      const actor = managerOf(world, random, node);
      const role = random.pick(ROLES.filter((each) => each !== before));
      return {
        actor,
        request: ['PUT', `${route(node)}/members/${person.id}`, { access_level: role }],
        allowed:
          manages(actor, node, before, role) &&
          !(node.type === 'project' && isReadOnly(node)) &&
          !isLastOwner(person, node) &&
          !isBelowInherited(person, node, role) &&
          !(actor === person && raisesOwnRole(world, actor, node, role)),
        apply: () => setMember(node, person, role),
      };
    },
  },

  'remove a member here and below': departure({ by: 'manager', cascades: true }),
  'remove a member here only': departure({ by: 'manager', cascades: false }),
  'leave a group or project': departure({ by: 'member', cascades: true }),
};
