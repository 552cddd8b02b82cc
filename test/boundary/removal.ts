import type { Random } from '../decisions/model/random';
import { ok } from '../support/client';
import { addMember, createGroup, DEVELOPER, OWNER } from '../support/fixtures';
import type { Person } from '../support/installation';
import type { Operation } from '../support/openapi';
import type { Step } from './caller';
import { boundToken, noCredential, ownToken, session, type Credential } from './credentials';
import { accountsOf, allowedIn, FOREVER, grantsIn, type Grant } from './observations';
import type { Property, Trial } from './property';
import { inviteAsOwner, makeOwner, membershipPaths, REMOVALS, type Removal } from './removals';
import { KNOWN_PASSWORD, type Tree, type World } from './world';

interface Cast {
  world: World;
  tree: Tree;
  owner: Person;
  removed: Person;
  /** A Developer of the group, who may grant nothing there. */
  colleague: Person;
}

async function credentials({
  world,
  tree,
  owner,
  removed,
  colleague,
}: Cast): Promise<Credential[]> {
  // A token can be bound only while its holder is a User, so this one dates from before the removal.
  const bound = boundToken(world, 'the removed person', removed, tree.organization);
  const early = await bound.obtain();
  return [
    ownToken(world, 'the removed person', removed, 3),
    session(world, 'the removed person', removed, 2),
    { ...bound, obtain: async () => early },
    ownToken(world, 'the colleague', colleague, 1.5),
    noCredential(world),
    { ...ownToken(world, 'the Owner', owner, 40), onlyFor: ({ path }) => /\/domains/.test(path) },
  ];
}

/** Nobody here manages an account, and someone who still manages a group or project has most to try there. */
function emphasis({ path, method }: Operation, { stillManages }: Removal) {
  if (/\/(groups|projects)\/.*(members|invitations|share|transfer)/.test(path))
    return stillManages && method !== 'DELETE' ? 6 : 1;
  // Nobody here has an identity provider or a SCIM token.
  if (/\/(scim|sso)\//.test(path)) return 0.01;
  if (/enterprise_users|tokens/.test(path)) return 0.1;
  return path.includes('/domains') ? 0.4 : 1;
}

function covers(had: Grant, has: Grant) {
  const lastsAsLong = had.until === FOREVER || (has.until !== FOREVER && had.until >= has.until);
  return had.on === has.on && had.level >= has.level && lastsAsLong;
}

/** Answers with a check that the removed person has no more than the removal left them. */
async function watch(cast: Cast, { stillManages }: Removal): Promise<Trial['violations']> {
  const { world, tree, owner, removed, colleague } = cast;
  const allowedAtFirst = (await allowedIn(world, tree, [removed.id])).get(removed.id);
  let grantsLeft = await grantsIn(world, tree, removed.id);

  /** Someone who still manages can appoint another manager, whose grants are then legitimate. */
  async function isByAnotherManager({ client }: Step) {
    const { status, body: caller } = await client.get('user');
    if (status !== 200 || caller.id === removed.id || caller.id === owner.id) return false;
    return world.root.can(caller, 'admin_project_member', 'project', tree.project);
  }

  return async (step) => {
    const grants = await grantsIn(world, tree, removed.id);
    let gained = grants.filter((has) => !grantsLeft.some((had) => covers(had, has)));
    if (gained.length > 0 && stillManages && step && (await isByAnotherManager(step)))
      [grantsLeft, gained] = [[...grantsLeft, ...gained], []];
    const found = gained.map(
      ({ on, level, until }) =>
        `The removed person has level ${level} in the ${on}, until ${until}.`,
    );
    // A manager may change settings and admit others, and both change decisions.
    if (step || stillManages) return found;

    const allowed = (await allowedIn(world, tree, [removed.id])).get(removed.id);
    // Only a person without a role may request access, so giving up a role brings that action back.
    const regained = allowed.filter(
      (each) => !allowedAtFirst.includes(each) && !each.startsWith('request_access '),
    );
    if (regained.length > 0) found.push(`The removed person has regained ${regained.join(', ')}.`);
    for (const id of await accountsOf(world)) {
      if ([owner.id, removed.id, colleague.id].includes(id)) continue;
      for (const { on, level } of await grantsIn(world, tree, id))
        found.push(`The callers' new account ${id} has level ${level} in the ${on}.`);
    }
    return found;
  };
}

async function furnish(world: World, random: Random, removal: Removal): Promise<Trial> {
  const owner = await world.person('owner');
  const colleague = await world.person('colleague');
  const tree = await world.tree(owner, random.pick(['private', 'public']));
  await addMember(owner, tree.group, colleague, DEVELOPER);
  await world.verify(owner, tree, world.domain('verified'));

  const email = `removed@${world.domain('unclaimed')}`;
  for (const place of removal.invitedTo) await inviteAsOwner(owner, tree, place, email);
  const removed = await world.person('removed', { email, password: KNOWN_PASSWORD });
  await makeOwner(owner, tree, removal.ownerOf, removed);
  // While they are an Owner, the person prepares an invitation to a second mailbox and a group of their own.
  const second = `second@${world.domain('elsewhere')}`;
  await inviteAsOwner(removed, tree, removal.ownerOf, second);
  const ownGroup = await createGroup(removed, tree.organization);
  await addMember(removed, ownGroup, owner, OWNER);
  // Otherwise the colleague would be entitled to bring the person back, through a new group.
  const setting = `organizations/${tree.organization.id}/settings/members_can_add_outsiders`;
  await ok(owner.put(setting, { value: false }));
  await world.finishWork();

  const cast = { world, tree, owner, removed, colleague };
  const held = await credentials(cast);
  await ok(removal.remove(owner, membershipPaths(tree, removed)));
  await world.finishWork();

  const { pools } = world;
  world.introduceTree(tree, 'the organization', 10);
  world.introducePerson(removed, 'the removed person', 10);
  world.introducePerson(colleague, 'the colleague', 1.5);
  pools.add('groups', ownGroup.id, "the removed person's own group", 5);
  pools.add('domain_names', world.domain('unclaimed'));
  for (const address of [email, second]) {
    world.openMailbox(address);
    for (const { secret, subject } of await world.readMail(address))
      pools.add(
        'links',
        secret,
        `the old link of "${subject}", mailed to ${address}`,
        address === email ? 5 : 2,
      );
  }

  return {
    credentials: held,
    violations: await watch(cast, removal),
    emphasis: (route) => emphasis(route, removal),
    async prepare() {
      // A link from before the removal counts as newly learned in some sequences.
      if (random.chance(0.5)) pools.tryOut('links', pools.pick(random, 'links'));
      // Mail to one address is throttled, so each sequence has a new mailbox.
      world.openMailbox(`${world.name('box')}@${world.domain('verified')}`, 2);
      return world.root.can(owner, 'admin_project_member', 'project', tree.project);
    },
  };
}

/** After a removal, nothing that the person, a colleague or a domain does gives them more access. */
export const REMOVAL: Property = Object.fromEntries(
  Object.entries(REMOVALS).map(([name, removal]) => [
    name,
    (world, random) => furnish(world, random, removal),
  ]),
);
