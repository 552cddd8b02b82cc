import type { Random } from '../random';
import { isOnlyOwner, runs } from '../roles';
import { route, type Organization, type Subject, type World } from '../world';
import { actorIn, type Operations } from './operation';

/** The administrator acts more often here than elsewhere, since their ban has rules of its own. */
function actorFor(world: World, random: Random, organization: Organization) {
  return random.chance(0.3)
    ? world.accounts.find(({ admin }) => admin)
    : actorIn(world, random, organization);
}

function isKnownTo({ users, bans }: Organization, person: Subject) {
  return users.has(person) || bans.has(person);
}

export const banOperations: Operations = {
  'ban a User': {
    weight: 4,
    propose(world, random) {
      const organization = random.pick(world.organizations);
      const actor = actorFor(world, random, organization);
      const person = random.prefer(world.accounts, (each) => isKnownTo(organization, each));
      return {
        actor,
        request: ['POST', `${route(organization)}/users/${person.id}/ban`],
        allowed:
          runs(actor, organization) &&
          isKnownTo(organization, person) &&
          person !== actor &&
          !person.admin &&
          !isOnlyOwner(person, organization),
        apply() {
          if (actor.admin) organization.bans.set(person, 'administrator');
          else if (!organization.bans.has(person)) organization.bans.set(person, 'owner');
        },
      };
    },
  },

  'lift a ban': {
    weight: 4,
    propose(world, random) {
      const organization = random.prefer(world.organizations, ({ bans }) => bans.size > 0);
      const actor = actorFor(world, random, organization);
      const person = random.prefer(world.accounts, (each) => organization.bans.has(each));
      return {
        actor,
        request: ['POST', `${route(organization)}/users/${person.id}/unban`],
        allowed:
          runs(actor, organization) &&
          isKnownTo(organization, person) &&
          (Boolean(actor.admin) || organization.bans.get(person) !== 'administrator'),
        apply: () => organization.bans.delete(person),
      };
    },
  },
};
