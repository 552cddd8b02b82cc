import { ok } from '../support/client';
import { runCanopy } from '../support/command';
import { addMember, createGroup, createOrganization, day, REPORTER } from '../support/fixtures';
import { canopy, ROOT_TOKEN, unique, type Person } from '../support/installation';
import { GitLabServer, SOURCE_TOKEN } from './gitlab-server';

const top = unique('acme');
const [hidden, blocked, outsider] = ['hidden', 'blocked', 'outsider'].map(unique);
let known: Person, namesake: Person, organization, gitlab: GitLabServer;

beforeAll(async () => {
  [known, namesake] = await canopy.people('known', 'namesake');
  organization = await createOrganization(canopy.root, { visibility: 'internal' });
  const user = (id: number, username: string, fields: object = {}) => ({
    id,
    username,
    name: `Person ${id}`,
    state: 'active',
    bot: false,
    public_email: '',
    ...fields,
  });
  const member = (id: number, access_level: number, fields: object = {}) => ({
    id,
    access_level,
    ...fields,
  });
  gitlab = await new GitLabServer({
    users: [
      user(1, 'another-name', { public_email: known.email.toUpperCase() }),
      user(2, namesake.username, { public_email: `${unique('else')}@example.com` }),
      user(3, `_${hidden}..x_`),
      user(4, blocked, { state: 'ldap_blocked' }),
      user(5, 'group_1_bot_0a1b', { bot: true }),
      user(6, outsider),
    ],
    nodes: [
      {
        id: 1,
        path: top,
        visibility: 'public',
        membership_lock: true,
        members: [member(1, 50), member(2, 30), member(4, 20), member(5, 40)],
        invitations: [{ invite_email: 'soon@example.com' }],
      },
      // The second has less here than it inherits, which GitLab allows once it exists.
      {
        id: 2,
        path: 'old..team_',
        name: 'R&D',
        parent_id: 1,
        members: [member(3, 30, { expires_at: `${day(7)}T00:00:00Z` }), member(2, 10)],
      },
      {
        id: 3,
        path: 'tree',
        parent_id: 1,
        shared_with_groups: [{ group_id: 2, group_access_level: 20, expires_at: day(3) }],
      },
      { id: 4, path: 'gone', parent_id: 1, marked_for_deletion_on: day(-1) },
      { id: 5, path: 'elsewhere', members: [member(6, 30)] },
      {
        id: 1,
        path: 'site.git',
        namespace: { id: 1 },
        repository_access_level: 'private',
        packages_enabled: false,
        archived: true,
        members: [member(3, 40)],
      },
      {
        id: 2,
        path: 'api',
        namespace: { id: 3 },
        shared_with_groups: [{ group_id: 5, group_access_level: 30 }],
        members: [member(4, 30, { expires_at: day(0) })],
      },
    ],
  }).start();
});
afterAll(() => gitlab.stop());

const run = (args: string[] = [], variables: object = {}) =>
  runCanopy(
    [
      'import',
      'gitlab',
      '--from',
      `${gitlab.url}/`,
      '--group',
      top,
      '--to',
      canopy.url,
      '--organization',
      organization.path,
      ...args,
    ],
    {
      GITLAB_TOKEN: SOURCE_TOKEN,
      CANOPY_TOKEN: ROOT_TOKEN,
      ...variables,
    },
  );
const read = (kind: string, path: string, rest = '') =>
  ok(canopy.root.get(`${kind}/${encodeURIComponent(path)}${rest}`));
const rolesIn = async (kind: string, path: string) =>
  Object.fromEntries(
    (await read(kind, path, '/members')).map((each) => [each.username, each.access_level]),
  );

test('a dry run counts what it would make, waits as long as it is told to, and changes nothing', async () => {
  gitlab.interfere = () => (gitlab.requests.length === 2 ? [429, { 'retry-after': 1 }] : undefined);

  const { status, stdout } = await run(['--dry-run']);

  expect([status, stdout]).toEqual([
    0,
    expect.stringContaining(
      'It would make: groups 3, projects 2, accounts 3, memberships 6, shares 1',
    ),
  ]);
  expect(gitlab.requests[2].at - gitlab.requests[1].at).toBeGreaterThanOrEqual(1_000);
  expect(await canopy.root.get(`groups/${top}`)).toAnswer(404);
  expect(await ok(canopy.root.get(`users?username=${blocked}`))).toEqual([]);
});

describe('an import that is cut short, and run again', () => {
  let output: string;
  beforeAll(async () => {
    gitlab.interfere = (path) => (path.endsWith('/users/4') ? [401, {}] : undefined);
    expect(await run()).toMatchObject({
      status: 78,
      stderr: expect.stringContaining('users/4 was refused with 401'),
    });
    let hasFailed = false;
    gitlab.interfere = (path) =>
      path.endsWith('/projects') && !hasFailed ? ((hasFailed = true), [502, {}]) : undefined;
    const { status, stdout, stderr } = await run();
    expect([status, stderr]).toEqual([0, expect.stringContaining('Adding members: 5 of 5')]);
    output = stdout;
  });

  test('joins people by their addresses, and never by their usernames', async () => {
    expect(await rolesIn('groups', top)).toEqual({
      [known.username]: 50,
      [`${namesake.username}-2`]: 30,
      [blocked]: 20,
    });
    expect(await namesake.get(`groups/${top}`)).toAnswer(404);
  });

  test('keeps a blocked user blocked, and gives one with a hidden address an account that holds their roles', async () => {
    expect(await ok(canopy.root.get(`users?username=${blocked}`))).toMatchObject([
      { state: 'blocked' },
    ]);
    expect(await ok(canopy.root.get(`users?username=${hidden}-x`))).toMatchObject([
      { email: expect.stringMatching(/@import\.invalid$/) },
    ]);
    expect(await read('groups', `${top}/old-team`, '/members')).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ username: `${hidden}-x`, expires_at: day(7) }),
        expect.objectContaining({ access_level: 10 }),
      ]),
    );
  });

  test('mends old paths, and brings shares, locks, features and archiving', async () => {
    expect(await read('groups', top)).toMatchObject({
      visibility: 'internal',
      membership_lock: true,
    });
    expect((await read('groups', `${top}/tree-3`)).shared_with_groups).toMatchObject([
      { group_name: 'R D', group_access_level: 20, expires_at: day(3) },
    ]);
    expect(await read('projects', `${top}/site-git`)).toMatchObject({
      archived: true,
      repository_access_level: 'private',
      package_registry_access_level: 'disabled',
    });
    expect(await rolesIn('projects', `${top}/site-git`)).toEqual({ [`${hidden}-x`]: 40 });
  });

  test('reports what it left out, and the roles that differ because of it', () => {
    for (const line of [
      'user group_1_bot_0a1b: it is a bot',
      `group ${top}/gone: it is scheduled for deletion`,
      `the invitation of soon@example.com to ${top}`,
      `the share of ${top}/tree/api with elsewhere: that group is not imported`,
      `the membership of ${blocked} in ${top}/tree/api: it ended on`,
      `group ${top}: it is internal here, and public in the source`,
    ])
      expect(output).toContain(line);
    expect(
      output
        .match(/\S+ in \S+: \d+ in the source.*/g)
        .filter((line) => !line.startsWith('group_1_bot')),
    ).toEqual([`${outsider} in ${top}/tree-3/api: 30 in the source, 0 here`]);
  });

  test('changes nothing when run once more, and has only ever read from the source', async () => {
    expect((await run()).stdout).toContain('Made: nothing');
    expect(new Set(gitlab.requests.map(({ method }) => method))).toEqual(new Set(['GET']));
  });
});

test('with --merge it adds to a group that it did not make, keeps its members, and says who gains', async () => {
  const existing = await createGroup(canopy.root, organization);
  await addMember(canopy.root, existing, namesake, REPORTER);

  const { status, stdout } = await run(['--as', existing.path, '--merge']);

  expect([status, stdout]).toEqual([
    0,
    expect.stringContaining(`it is merged into ${existing.path}, whose members reach all of it`),
  ]);
  expect(await rolesIn('groups', existing.path)).toMatchObject({
    [known.username]: 50,
    [namesake.username]: REPORTER,
  });
  expect((await read('groups', `${existing.path}/old-team`)).parent_id).toBe(existing.id);
});

test('what keeps it from starting is said in one sentence', async () => {
  const taken = await createGroup(known, await createOrganization(known));
  const unrelated = await createGroup(canopy.root, organization);
  for (const [args, variables, cause] of [
    [['--as', unrelated.path], {}, /was not made by this import/],
    [[], { GITLAB_TOKEN: '' }, /GITLAB_TOKEN is not set/],
    [[], { CANOPY_TOKEN: known.token }, /must be an administrator's/],
    [['--as', taken.path], {}, /is taken outside .*: choose another with --as/],
  ] as const)
    expect(await run([...args], variables)).toMatchObject({
      status: 78,
      stderr: expect.stringMatching(cause),
    });
});
