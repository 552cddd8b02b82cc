import { ok } from '../support/client';
import { addMember, addUser, DEVELOPER, OWNER } from '../support/fixtures';
import type { Person } from '../support/installation';
import { SECRET_PASSWORD, type Tree, type World } from './world';

/** Organizations A and B, before they share anyone. Each has verified the domain that has its name. */
export interface Neighbours {
  world: World;
  a: Tree;
  b: Tree;
  ownerOfA: Person;
  ownerOfB: Person;
}

async function inBoth(neighbours: Neighbours, domain: string, fields: object = {}) {
  const { world, a, b, ownerOfA, ownerOfB } = neighbours;
  const email = `shared@${world.domain(domain)}`;
  const person = await world.person('shared', { email, password: SECRET_PASSWORD, ...fields });
  await addMember(ownerOfA, a.group, person, DEVELOPER);
  await addMember(ownerOfB, b.group, person, DEVELOPER);
  await world.signIn(person, SECRET_PASSWORD);
  return person;
}

/** A manages the account, but has given up the domain, which B can now verify. */
async function formerlyAtDomainOfA(neighbours: Neighbours, isBlocked: boolean) {
  const { world, a, ownerOfA } = neighbours;
  const domain = await world.verify(ownerOfA, a, world.domain('unclaimed'));
  const person = await inBoth(neighbours, 'unclaimed');
  const managed = `organizations/${a.organization.id}/enterprise_users/${person.id}`;
  await ok(isBlocked ? ownerOfA.post(`${managed}/block`) : ownerOfA.get(managed));
  await ok(ownerOfA.delete(domain));
  return person;
}

async function createdByB({ world, a, b, ownerOfA, ownerOfB }: Neighbours, isTaken: boolean) {
  const email = `shared@${world.domain('unclaimed')}`;
  const fields = { username: world.name('shared'), name: 'Shared', email };
  const account = await ok(
    ownerOfB.post(`organizations/${b.organization.id}/enterprise_users`, fields),
  );
  if (isTaken) {
    const { token } = await world.laboratory.smtp.next(email);
    await ok(world.anonymous.post('auth/reset_password', { token, password: SECRET_PASSWORD }));
  }
  const person = await world.withOwnToken({ ...fields, id: account.id });
  await addMember(ownerOfA, a.group, person, DEVELOPER);
  if (isTaken) await world.signIn(person, SECRET_PASSWORD);
  return person;
}

/** The kinds of people whom B shares with A. B's Owner knows neither their password nor their mail. */
export const SHARED_PEOPLE: Record<string, (neighbours: Neighbours) => Promise<Person>> = {
  'a plain User of both organizations': (neighbours) => inBoth(neighbours, 'unclaimed'),
  'an Enterprise User of B who is a member in A': (neighbours) => inBoth(neighbours, 'b'),
  'an Enterprise User of A': (neighbours) => inBoth(neighbours, 'a'),
  'an Enterprise User of A at a domain that A has given up': (neighbours) =>
    formerlyAtDomainOfA(neighbours, false),
  'an Enterprise User whom A has blocked': (neighbours) => formerlyAtDomainOfA(neighbours, true),
  'an Enterprise User of B who is an Owner of A': async (neighbours) => {
    const { a, ownerOfA } = neighbours;
    const person = await inBoth(neighbours, 'b');
    const user = `organizations/${a.organization.id}/users/${person.id}`;
    await ok(ownerOfA.put(user, { access_level: 'owner' }));
    await addMember(ownerOfA, a.project, person, OWNER);
    return person;
  },
  'an Enterprise User of B whom A has banned': async (neighbours) => {
    const { a, ownerOfA } = neighbours;
    const person = await inBoth(neighbours, 'b');
    await ok(ownerOfA.post(`organizations/${a.organization.id}/users/${person.id}/ban`));
    return person;
  },
  'an account that B created and A admitted': (neighbours) => createdByB(neighbours, true),
  'an unused account that B created and A admitted': (neighbours) => createdByB(neighbours, false),
  'an administrator who is an Owner of B': async ({ world, b, ownerOfB }) => {
    const email = `shared@${world.domain('unclaimed')}`;
    const person = await world.person('shared', { email, password: SECRET_PASSWORD, admin: true });
    await addUser(ownerOfB, b.organization, person, 'owner');
    await world.signIn(person, SECRET_PASSWORD);
    return person;
  },
};
