import { addUser, createOrganization } from '../../support/fixtures';
import { canopy, unique } from '../../support/installation';
import type { Random } from './random';
import { World, type Subject, type Visibility } from './world';

async function account(name: string, traits: Partial<Subject> = {}): Promise<Subject> {
  const client = await canopy.person(name, { external: Boolean(traits.external) });
  return { name, client, id: client.id, username: client.username, ...traits };
}

async function found(world: World, owner: Subject, visibility: Visibility, users: Subject[]) {
  const { id, path } = await createOrganization(owner.client, { visibility });
  for (const user of users) await addUser(owner.client, { id }, { id: user.id });
  world.organizations.push({
    type: 'organization',
    id,
    path,
    visibility,
    users: new Map([[owner, 'owner'], ...users.map((user) => [user, 'default'] as const)]),
    bans: new Map(),
  });
}

/** New accounts and two empty organizations, in the product and in the model. */
export async function begin(random: Random) {
  const people = await Promise.all([
    account('olga'),
    account('omar'),
    account('ann'),
    account('ben'),
    account('cy'),
    account('external', { external: true }),
    account('outsider', { outsider: true }),
  ]);
  const [olga, omar, ann, ben, cy, external] = people;
  const stem = unique('m');
  const world = new World(
    [
      ...people,
      { name: 'root', client: canopy.root, id: 1, username: 'root', admin: true },
      { name: 'anonymous', client: canopy.anonymous },
    ],
    [...'abcdefghij'].map((letter) => `${stem}-${letter}`),
  );
  await found(world, olga, 'public', [ann, ben, external]);
  await found(world, omar, random.pick(['private', 'internal'] as const), [ben, cy, external]);
  return world;
}
