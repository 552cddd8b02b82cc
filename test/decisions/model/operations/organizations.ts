import { isLastOwner, isOnlyOwner, runs } from '../roles';
import { exceeds, isSignedInTo, route, VISIBILITIES } from '../world';
import { actorIn, ordinaryPeople, type Operation, type Operations } from './operation';

/** Either way the memberships end, and a ban does not. */
function departure({ by }: { by: 'owner' | 'user' }): Operation {
  return {
    weight: by === 'owner' ? 2 : 1,
    propose(world, random) {
      const organization = random.pick(world.organizations);
      const users = [...organization.users.keys()];
      const person = random.chance(0.3)
        ? random.prefer(users, (each) => organization.bans.has(each))
        : random.pick(users);
      const actor = by === 'user' ? person : actorIn(world, random, organization);
      if (by === 'owner' && actor === person) return undefined;
      const nodes = world.nodesIn(organization);
      return {
        actor,
        request: ['DELETE', `${route(organization)}/users/${person.id}`],
        allowed:
          (by === 'user' ? isSignedInTo(person, organization) : runs(actor, organization)) &&
          !isOnlyOwner(person, organization) &&
          !nodes.some((node) => isLastOwner(person, node)),
        apply() {
          organization.users.delete(person);
          for (const { members } of nodes) members.delete(person);
        },
      };
    },
  };
}

function blocking(action: 'block' | 'unblock', weight: number): Operation {
  const blocked = action === 'block';
  return {
    weight,
    propose(world, random) {
      const person = random.pick(
        ordinaryPeople(world).filter((each) => Boolean(each.blocked) !== blocked),
      );
      if (!person) return undefined;
      const actor = random.prefer(world.accounts, ({ admin }) => admin);
      return {
        actor,
        request: ['POST', `users/${person.id}/${action}`],
        allowed: Boolean(actor.admin),
        apply: () => (person.blocked = blocked),
      };
    },
  };
}

export const organizationOperations: Operations = {
  'add a User': {
    weight: 2,
    propose(world, random) {
      const organization = random.pick(world.organizations);
      const actor = actorIn(world, random, organization);
      const person = random.prefer(ordinaryPeople(world), (each) => !organization.users.has(each));
      return {
        actor,
        request: ['POST', `${route(organization)}/users`, { user_id: person.id }],
        allowed:
          runs(actor, organization) &&
          !organization.users.has(person) &&
          !organization.bans.has(person),
        apply: () => organization.users.set(person, 'default'),
      };
    },
  },

  'appoint or demote an Owner': {
    weight: 2,
    propose(world, random) {
      const organization = random.pick(world.organizations);
      const actor = actorIn(world, random, organization);
      // Owners may do everything, so too many of them would hide the other rules.
      const level = random.chance(0.4) ? 'owner' : 'default';
      const person = random.pick(
        [...organization.users].filter(([, held]) => held !== level).map(([user]) => user),
      );
      if (!person) return undefined;
      return {
        actor,
        request: ['PUT', `${route(organization)}/users/${person.id}`, { access_level: level }],
        allowed: runs(actor, organization) && !isOnlyOwner(person, organization),
        apply: () => organization.users.set(person, level),
      };
    },
  },

  'remove a User': departure({ by: 'owner' }),
  'leave an organization': departure({ by: 'user' }),

  "change an organization's visibility": {
    weight: 2,
    propose(world, random) {
      const organization = random.pick(world.organizations);
      const actor = actorIn(world, random, organization);
      const visibility = random.pick(
        VISIBILITIES.filter((each) => each !== organization.visibility),
      );
      return {
        actor,
        request: ['PUT', route(organization), { visibility }],
        allowed:
          runs(actor, organization) &&
          !world.nodesIn(organization).some((node) => exceeds(node.visibility, visibility)),
        apply: () => (organization.visibility = visibility),
      };
    },
  },

  'block an account': blocking('block', 1),
  'unblock an account': blocking('unblock', 3),
};
