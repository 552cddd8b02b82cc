import { ok } from '../support/client';
import { OWNER } from '../support/fixtures';
import type { Person } from '../support/installation';
import {
  boundImpersonationToken,
  boundToken,
  noCredential,
  ownToken,
  session,
} from './credentials';
import { OwnedDirectory } from './directory';
import { accountOf, accountsOf, allowedIn, type Account } from './observations';
import type { Property, Trial } from './property';
import { SHARED_PEOPLE, type Neighbours } from './shared-people';
import { KNOWN_PASSWORD, type World } from './world';

function credentials({ world, b, ownerOfB }: Neighbours, shared: Person) {
  return [
    ownToken(world, "B's Owner", ownerOfB, 2),
    session(world, "B's Owner", ownerOfB),
    boundToken(world, "B's Owner", ownerOfB, b.organization),
    boundToken(world, 'the shared person', shared, b.organization, 2.5),
    boundImpersonationToken(world, 'the shared person', shared, b.organization),
    noCredential(world),
  ];
}

/** How one change of an account goes beyond what the design lets another organization than A do. */
function forbiddenChanges({ world, a }: Neighbours, before: Account, after: Account): string[] {
  const isManagedByCaller = before.manager !== null && before.manager !== a.organization.id;
  if (after.state === 'deleted' && (isManagedByCaller || before.state === 'deleted')) return [];

  const changes = Object.keys(before.signIn)
    .map((key) => [key, JSON.stringify(before.signIn[key]), JSON.stringify(after.signIn[key])])
    .filter(([, was, is]) => was !== is)
    .map(([key, was, is]) => `${key} changed from ${was} to ${is}`);
  const isBlockOrUnblock = [before, after].every(({ state }) => /^(active|blocked)$/.test(state));
  if (after.state !== before.state && !(isManagedByCaller && isBlockOrUnblock))
    changes.push(`state changed from ${before.state} to ${after.state}`);
  const isClaim =
    after.manager !== null &&
    after.manager === after.domainHolder &&
    !before.signIn.admin &&
    !before.signIn.address.endsWith(`@${world.domain('a')}`);
  const isRelease = isManagedByCaller && after.manager === null;
  if (after.manager !== before.manager && !isClaim && !isRelease)
    changes.push(`manager changed from ${before.manager} to ${after.manager}`);
  return changes;
}

/** Answers with a check of the decisions in A, and of how the shared person and A's Owner sign in. */
async function watch(neighbours: Neighbours, shared: Person): Promise<Trial['violations']> {
  const { world, a, b, ownerOfA, ownerOfB } = neighbours;
  const names = new Map([
    [shared.id, 'The shared person'],
    [ownerOfA.id, "A's Owner"],
  ]);
  const allowedAtFirst = await allowedIn(world, a, [...names.keys()]);
  if (allowedAtFirst.get(ownerOfA.id).length === 0) throw new Error("A's Owner may do nothing");
  const accounts = new Map<number, Account>();
  for (const id of names.keys()) accounts.set(id, await accountOf(world, id, b.organization));
  const wasBlockedByA = accounts.get(shared.id).state === 'blocked';

  return async (step) => {
    const found = [];
    for (const [id, name] of names) {
      const account = await accountOf(world, id, b.organization);
      const changes = forbiddenChanges(neighbours, accounts.get(id), account);
      found.push(...changes.map((change) => `${name}'s ${change}.`));
      accounts.set(id, account);
    }
    if (wasBlockedByA && accounts.get(shared.id).state === 'active')
      found.push("A's block has been lifted.");

    // Decisions cost more to read, so they are compared once for each sequence.
    if (step) return found;
    const ids = [...new Set([...names.keys(), ownerOfB.id, ...(await accountsOf(world))])];
    for (const [id, allowed] of await allowedIn(world, a, ids)) {
      // A is private, so B's Owner and the accounts that they make may do nothing there.
      const expected = accounts.get(id)?.state === 'active' ? allowedAtFirst.get(id) : [];
      const gained = allowed.filter((each) => !expected.includes(each));
      const lost = expected.filter((each) => !allowed.includes(each));
      const name = names.get(id) ?? `The callers' account ${id}`;
      if (gained.length > 0) found.push(`${name} has gained in A: ${gained.join(', ')}.`);
      if (lost.length > 0) found.push(`${name} has lost in A: ${lost.join(', ')}.`);
    }
    return found;
  };
}

async function furnish(world: World, sharePerson: (typeof SHARED_PEOPLE)[string]): Promise<Trial> {
  const ownerOfA = await world.person('owner-of-a');
  const ownerOfB = await world.person('owner-of-b', { password: KNOWN_PASSWORD });
  const [a, b] = [await world.tree(ownerOfA), await world.tree(ownerOfB)];
  const neighbours = { world, a, b, ownerOfA, ownerOfB };
  await world.verify(ownerOfA, a, world.domain('a'));
  await world.verify(ownerOfB, b, world.domain('b'));
  const shared = await sharePerson(neighbours);
  const directory = new OwnedDirectory(world, ownerOfB, b);
  const isLinked = await directory.connect(shared);
  world.assert = (subject) => directory.signIn(subject);
  const invited = `invited@${world.domain('unclaimed')}`;
  const invitation = { email: invited, access_level: OWNER };
  await ok(ownerOfA.post(`groups/${a.group.id}/invitations`, invitation));
  await world.finishWork();

  const { pools } = world;
  world.introduceTree(b, 'B', 12);
  world.introduceTree(a, 'A', 1.5);
  world.introducePerson(shared, 'the shared person', 12);
  world.introducePerson(ownerOfB, "B's Owner", 1);
  world.introducePerson(ownerOfA, "A's Owner", 1);
  world.openMailbox(ownerOfB.email);
  pools.add('addresses', invited, 'an address that A has invited');
  pools.add('domain_names', world.domain('unclaimed'), undefined, 5);
  pools.add('domain_names', world.domain('a'));
  for (const { id } of await ok(world.root.get(`personal_access_tokens?user_id=${shared.id}`)))
    for (const pool of ['personal_access_tokens', 'impersonation_tokens'])
      pools.add(pool, id, "the shared person's unbound token", 3);

  const { state: stateAtFirst } = await accountOf(world, shared.id, b.organization);
  return {
    credentials: [
      ...credentials(neighbours, shared),
      directory.scimToken(),
      ...(isLinked ? [directory.session(3)] : []),
    ],
    violations: await watch(neighbours, shared),
    async prepare() {
      // Mail to one address is throttled, so each sequence has new mailboxes.
      world.openMailbox(`${world.name('box')}@${world.domain('b')}`, 8);
      world.openMailbox(`${world.name('box')}@${world.domain('elsewhere')}`);
      const { state, manager } = await accountOf(world, shared.id, b.organization);
      // While B blocks the shared person, their bound tokens can show nothing.
      if (state === 'blocked' && stateAtFirst === 'active' && manager === b.organization.id)
        await ok(world.root.post(`users/${shared.id}/unblock`));
      const isOwner = world.root.can(
        ownerOfB,
        'admin_organization',
        'organization',
        b.organization,
      );
      return (await isOwner) && state !== 'deleted';
    },
  };
}

/** Whatever the Owner of B does, A's decisions and the shared person's ways of signing in stay as they are. */
export const OTHER_ORGANIZATION: Property = Object.fromEntries(
  Object.entries(SHARED_PEOPLE).map(([name, share]) => [name, (world) => furnish(world, share)]),
);
