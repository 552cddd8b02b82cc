import { Client, ok, statuses, type Response } from '../support/client';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  createProject,
  createSubgroup,
  DEVELOPER,
  ids,
  OWNER,
  share,
} from '../support/fixtures';
import { canopy, unique, type Person } from '../support/installation';

const ROUNDS = 12;

let boss: Person, ann: Person, ben: Person, organization;
beforeAll(async () => {
  [boss, ann, ben] = await canopy.people('boss', 'ann', 'ben');
  organization = await createOrganization(boss);
  for (const person of [ann, ben]) await addUser(boss, organization, person);
});

async function repeat(round: () => Promise<void>, times = ROUNDS) {
  for (let done = 0; done < times; done++) await round();
}

const successes = (responses: Response[]) => responses.filter(({ status }) => status < 300).length;

/** A top-level group whose only Owners are these two. */
async function ownedBy(first: Person, second: Person) {
  const group = await createGroup(first, organization);
  await addMember(first, group, second, OWNER);
  return group;
}

async function ownersOf(group) {
  return (await boss.all(`groups/${group.id}/members`)).filter(
    ({ access_level }) => access_level === OWNER,
  );
}

describe('one path', () => {
  test('has one winner among twenty groups, across organizations and cells', async () => {
    const places = await Promise.all(
      ['cell-1', 'cell-2'].map((cell) => createOrganization(canopy.root, { cell })),
    );
    const path = unique('wanted');
    const attempt = (at: number) =>
      canopy.root.post('groups', {
        name: 'x',
        path: at % 3 ? path : path.toUpperCase(),
        organization_id: places[at % 2].id,
      });
    expect(statuses(await Promise.all(Array.from({ length: 20 }, (_, at) => attempt(at))))).toEqual(
      [201, ...Array(19).fill(400)],
    );
  });

  test('has one winner when usernames race groups', () =>
    repeat(async () => {
      const path = unique('wanted');
      const account = (at: number) =>
        canopy.root.post('users', {
          username: path,
          name: 'x',
          email: `${at}@${path}.example`,
          force_random_password: true,
        });
      const group = () =>
        boss.post('groups', { name: 'x', path, organization_id: organization.id });
      const responses = await Promise.all(
        Array.from({ length: 20 }, (_, at) => (at % 2 ? account(at) : group())),
      );
      expect(successes(responses)).toBe(1);
      expect(responses.filter(({ status }) => status >= 500)).toEqual([]);
    }, 4));

  test.each(['organizations', 'groups', 'projects'])(
    'has one winner among twenty %s below the top level or beside it',
    async (collection) => {
      const parent = await createGroup(boss, organization);
      const fields = { path: unique('wanted'), parent_id: parent.id, namespace_id: parent.id };
      const responses = await Promise.all(
        Array.from({ length: 20 }, (_, at) => boss.post(collection, { name: `n${at}`, ...fields })),
      );
      expect(statuses(responses)).toEqual([201, ...Array(19).fill(400)]);
    },
  );

  test('is free again after a creation that was refused', async () => {
    const group = { name: 'x', path: unique('wanted'), organization_id: organization.id };
    expect(await boss.post('groups', { ...group, visibility: 'public' })).toAnswer(400);
    expect(await boss.post('groups', group)).toAnswer(201);
  });
});

describe("an organization's last two Owners", () => {
  const moves = {
    'demoting each other': (at, a, b) => [
      a.put(`${at}/${b.id}`, { access_level: 'default' }),
      b.put(`${at}/${a.id}`, { access_level: 'default' }),
    ],
    'stepping down': (at, a, b) =>
      [a, b].map((each) => each.put(`${at}/${each.id}`, { access_level: 'default' })),
    leaving: (at, a, b) => [a, b].map((each) => each.delete(`${at}/${each.id}`)),
  };

  test.each(Object.keys(moves))('leave one when %s at once', (move) =>
    repeat(async () => {
      const shared = await createOrganization(ann);
      await addUser(ann, shared, ben, 'owner');
      const at = `organizations/${shared.id}/users`;
      expect(successes(await Promise.all(moves[move](at, ann, ben)))).toBe(1);
      expect(await canopy.root.all(`${at}?access_level=owner`)).toHaveLength(1);
    }),
  );

  test('are never both deleted', () =>
    repeat(async () => {
      const [a, b] = await canopy.people('a', 'b');
      const shared = await createOrganization(a);
      await addUser(a, shared, b, 'owner');
      expect(
        statuses(await Promise.all([a, b].map(({ id }) => canopy.root.delete(`users/${id}`)))),
      ).toEqual([204, 409]);
      expect(
        await canopy.root.all(`organizations/${shared.id}/users?access_level=owner`),
      ).toHaveLength(1);
    }, 5));
});

describe("a group's last two Owners", () => {
  const moves = {
    leaving: (at) => [ann, ben].map((each) => each.delete(`${at}/${each.id}`)),
    'being demoted': (at) =>
      [ann, ben].map((each) => boss.put(`${at}/${each.id}`, { access_level: DEVELOPER })),
    'removing each other': (at) => [ann.delete(`${at}/${ben.id}`), ben.delete(`${at}/${ann.id}`)],
  };

  test.each(Object.keys(moves))('leave one when %s at once', (move) =>
    repeat(async () => {
      const group = await ownedBy(ann, ben);
      expect(successes(await Promise.all(moves[move](`groups/${group.id}/members`)))).toBe(1);
      expect(await ownersOf(group)).toHaveLength(1);
    }),
  );

  test.each([
    ['deleted', (person) => canopy.root.delete(`users/${person.id}`)],
    [
      'removed from the organization',
      (person) => boss.delete(`organizations/${organization.id}/users/${person.id}`),
    ],
  ])('leave one when both are %s at once', (_, depart) =>
    repeat(async () => {
      const [a, b] = await canopy.people('a', 'b');
      await addUser(boss, organization, a);
      const group = await ownedBy(a, b);
      expect(successes(await Promise.all([a, b].map(depart)))).toBe(1);
      expect(await ownersOf(group)).toHaveLength(1);
    }, 5),
  );

  test('do not include someone who owns it only through a share', async () => {
    const [group, invited] = [
      await createGroup(ann, organization),
      await createGroup(ben, organization),
    ];
    await share(boss, group, invited, OWNER);
    expect(await ben.can(ben, 'admin_group', 'group', group)).toBe(true);
    expect(await ann.delete(`groups/${group.id}/members/${ann.id}`)).toAnswer(403);
  });
});

describe('the tree', () => {
  const move = (group, parent) =>
    boss.post(`groups/${group.id}/transfer`, { group_id: parent?.id });

  test('has no cycle after two groups are moved into each other at once', () =>
    repeat(async () => {
      const [a, b] = [await createGroup(boss, organization), await createGroup(boss, organization)];
      expect(statuses(await Promise.all([move(a, b), move(b, a)]))).toEqual([201, 400]);
      const parents = await Promise.all(
        [a, b].map(async ({ id }) => (await ok(boss.get(`groups/${id}`))).parent_id),
      );
      expect(parents.filter((id) => id === null)).toHaveLength(1);
    }));

  test('holds nothing more visible than an organization that is made private at that moment', () =>
    repeat(async () => {
      const open = await createOrganization(boss, { visibility: 'public' });
      const group = await createGroup(boss, open);
      const responses = await Promise.all([
        boss.put(`organizations/${open.id}`, { visibility: 'private' }),
        new Promise((go) => setTimeout(go, Math.random() * 30)).then(() =>
          boss.put(`groups/${group.id}`, { visibility: 'public' }),
        ),
      ]);
      expect(statuses(responses)).toEqual([200, 400]);
    }));

  test('gives a project that is created during a move the new path', () =>
    repeat(async () => {
      const [from, to] = [
        await createGroup(boss, organization),
        await createGroup(boss, organization),
      ];
      const [, ...projects] = await Promise.all([
        ok(move(from, to)),
        ...[1, 2, 3].map(() => createProject(boss, from)),
      ]);
      for (const { id, path } of projects) {
        expect(await boss.get(`projects/${id}`)).toAnswer(200, {
          path_with_namespace: `${to.path}/${from.path}/${path}`,
        });
      }
    }));

  test('keeps no ancestry and no access from before a rename, two moves and a rename', async () => {
    const [first, second, third] = await Promise.all(
      [1, 2, 3].map(() => createGroup(boss, organization)),
    );
    const moved = await createSubgroup(boss, first);
    const project = await createProject(
      boss,
      await createSubgroup(boss, moved, { name: 'inner', path: 'inner' }),
      { path: 'app' },
    );
    await addMember(boss, first, ann, DEVELOPER);
    await addMember(boss, second, ann, DEVELOPER);
    await addMember(boss, third, ben, DEVELOPER);

    await ok(boss.put(`groups/${moved.id}`, { path: 'renamed' }));
    await ok(move(moved, second));
    await ok(move(moved, third));
    await ok(boss.put(`groups/${moved.id}`, { path: 'again', name: 'Again' }));

    expect(await ben.get(`projects/${third.path}%2Fagain%2Finner%2Fapp`)).toAnswer(200, {
      name_with_namespace: `${third.name} / Again / inner / app`,
    });
    expect(await ann.get(`projects/${project.id}`)).toAnswer(404);
    expect(await ann.get(`projects/${first.path}%2Frenamed%2Finner%2Fapp`)).toAnswer(404);
    expect(await ben.get(`projects/${first.path}%2Frenamed%2Finner%2Fapp`)).toAnswer(301);
    expect(ids(await boss.all(`projects/${project.id}/members/all`))).toEqual(ids([boss, ben]));
    expect(await boss.all(`groups/${second.id}/descendant_groups`)).toEqual([]);
  });
});

describe('a list', () => {
  test.each(['', '&pagination=keyset'])(
    'repeats no row across pages when sort keys tie %s',
    async (paging) => {
      const tied = await createOrganization(boss);
      const groups = await Promise.all(
        Array.from({ length: 23 }, () => createGroup(boss, tied, { name: 'Same' })),
      );
      expect(
        ids(await boss.all(`organizations/${tied.id}/groups?order_by=name&per_page=4${paging}`)),
      ).toEqual(ids(groups));
    },
  );

  test('of all members has each person once, however many ways lead to them', async () => {
    const [top, invited] = [
      await createGroup(boss, organization),
      await createGroup(boss, organization),
    ];
    const project = await createProject(boss, top);
    for (const node of [top, project, invited]) await addMember(boss, node, ann, DEVELOPER);
    for (const node of [top, project]) await share(boss, node, invited, DEVELOPER);
    expect(ids(await boss.all(`projects/${project.id}/members/all?per_page=1`))).toEqual(
      ids([boss, ann]),
    );
  });
});

describe('with two gateways', () => {
  const other = (client: Client) => client.through(canopy.otherUrl);

  test('what one has created, the other finds at once', () =>
    repeat(async () => {
      const created = await createOrganization(ann);
      expect(await other(ann).get(`organizations/${created.path}`)).toAnswer(200);
      const group = await createGroup(other(ann), created);
      const project = await createProject(ann, group);
      expect(
        await other(ann).get(`projects/${encodeURIComponent(project.path_with_namespace)}`),
      ).toAnswer(200);
    }));

  /** Ten people go through so many rounds each, at the same time. */
  async function inLanes(rounds: number, round: (person: Person) => Promise<void>) {
    const people = await canopy.people(...Array(10).fill('lane'));
    await Promise.all(people.map((person) => repeat(() => round(person), rounds)));
  }

  test.each([
    ['from the project', (project, person) => `projects/${project.id}/members/${person.id}`],
    ['from the organization', (_, person) => `organizations/${organization.id}/users/${person.id}`],
  ])(
    'a removal %s on one denies the very next request on the other, 200 times',
    async (_, membership) => {
      const project = await createProject(boss, await createGroup(boss, organization));
      await inLanes(20, async (person) => {
        await addMember(boss, project, person, DEVELOPER);
        expect(await other(person).get(`projects/${project.id}`)).toAnswer(200);
        expect(await boss.delete(membership(project, person))).toAnswer(204);
        expect(await other(person).get(`projects/${project.id}`)).toAnswer(404);
      });
    },
  );

  test('a revocation on one denies the very next request on the other, 200 times', () =>
    inLanes(20, async (person) => {
      const { id, token } = await ok(
        person.post('user/personal_access_tokens', { name: 't', scopes: ['api'] }),
      );
      const holder = new Client(canopy.otherUrl, token);
      expect(await holder.get('user')).toAnswer(200);
      expect(await person.delete(`personal_access_tokens/${id}`)).toAnswer(204);
      expect(await holder.get('user')).toAnswer(401, { error: 'invalid_token' });
    }));

  test('a block on one denies the very next request and decision on the other, 200 times', () =>
    inLanes(20, async (person) => {
      expect(await other(person).get('user')).toAnswer(200);
      expect(await canopy.root.post(`users/${person.id}/block`)).toAnswer(201);
      const [request, decision] = await Promise.all([
        other(person).get('user'),
        other(canopy.root).can(person, 'create_group', 'organization', { id: 1 }),
      ]);
      expect([request.status, decision]).toEqual([403, false]);
      await ok(canopy.root.post(`users/${person.id}/unblock`));
    }));
});
