import { ok, statuses } from '../support/client';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  createProject,
  day,
  DEVELOPER,
  MAINTAINER,
  REPORTER,
} from '../support/fixtures';
import { canopy, unique, type Person } from '../support/installation';
import { eventually } from '../support/wait';

let owner: Person, stranger: Person, ada: Person, bob: Person, cyd: Person;
beforeAll(async () => {
  [owner, stranger, ada, bob, cyd] = await canopy.people('owner', 'stranger', 'ada', 'bob', 'cyd');
});

async function company(boss = owner) {
  const organization = await createOrganization(boss);
  const group = await createGroup(boss, organization);
  const project = await createProject(boss, group);
  const org = `organizations/${organization.id}`;
  const provision = async (users: object[]) =>
    (await ok(boss.post(`${org}/users/provision`, { users }))).rows;
  return { organization, org, group, project, provision };
}

const outcomes = (rows) => rows.map(({ status, message }) => message ?? status);
const rolesIn = async (route: string) =>
  Object.fromEntries(
    (await owner.all(`${route}/members`)).map((each) => [each.username, each.access_level]),
  );

describe('provisioning', () => {
  test('makes Users, accounts and memberships, and changes nothing when it is repeated', async () => {
    const { org, group, project, provision } = await company();
    const hired = unique('hired');
    const users = [
      { user_id: ada.id, memberships: [{ group_id: group.full_path, access_level: REPORTER }] },
      { username: bob.username },
      {
        username: hired,
        name: 'Hired',
        email: `${hired}@example.com`,
        memberships: [{ project_id: project.id, access_level: DEVELOPER, expires_at: day(9) }],
      },
    ];
    expect(outcomes(await provision(users))).toEqual(['updated', 'updated', 'created']);
    expect(outcomes(await provision(users))).toEqual(['unchanged', 'unchanged', 'unchanged']);
    expect(await rolesIn(`groups/${group.id}`)).toMatchObject({ [ada.username]: REPORTER });
    expect(await owner.all(`projects/${project.id}/members`)).toContainEqual(
      expect.objectContaining({ username: hired, access_level: DEVELOPER, expires_at: day(9) }),
    );
    expect((await owner.all(`${org}/users`)).map(({ username }) => username).sort()).toEqual(
      [owner.username, ada.username, bob.username, hired].sort(),
    );

    const promoted = {
      user_id: ada.id,
      memberships: [{ group_id: group.id, access_level: MAINTAINER }],
    };
    expect(outcomes(await provision([promoted]))).toEqual(['updated']);
    expect(await rolesIn(`groups/${group.id}`)).toMatchObject({ [ada.username]: MAINTAINER });
  });

  test('reports each bad entry by itself, and applies the others', async () => {
    const { org, group, provision } = await company();
    const memberships = [{ group_id: group.id, access_level: DEVELOPER }];
    const rows = await provision([
      { user_id: ada.id, memberships },
      { username: unique('nobody'), memberships },
      { user_id: bob.id, memberships: [{ group_id: unique('nowhere'), access_level: DEVELOPER }] },
      { user_id: cyd.id, memberships: [{ group_id: group.id, access_level: 31 }] },
    ]);
    expect(outcomes(rows)).toEqual([
      'updated',
      '404 User Not Found',
      '404 Group Not Found',
      expect.stringContaining('access_level'),
    ]);
    expect(Object.keys(await rolesIn(`groups/${group.id}`)).sort()).toEqual(
      [ada.username, owner.username].sort(),
    );
    expect((await owner.get(`${org}/users/${bob.id}`)).status).toBe(404);
  });

  test("reaches no other organization's group, and takes over no account", async () => {
    const [ours, theirs] = [await company(), await company(stranger)];
    await addUser(stranger, theirs.organization, owner, 'owner');
    const rows = await ours.provision([
      { user_id: ada.id, memberships: [{ group_id: theirs.group.id, access_level: DEVELOPER }] },
      { username: bob.username, name: 'Bob', email: bob.email },
    ]);
    expect(outcomes(rows)).toEqual(['404 Group Not Found', 'Username has already been taken']);
  });

  test('obeys bans, allowed domains and the seat cap, and is for Owners only', async () => {
    const { organization, org, group, provision } = await company();
    const memberships = [{ group_id: group.id, access_level: DEVELOPER }];
    for (const person of [ada, bob]) await addUser(owner, organization, person);
    await ok(owner.post(`${org}/users/${ada.id}/ban`));
    expect(outcomes(await provision([{ user_id: ada.id, memberships }]))).toEqual([
      expect.stringMatching(/ban/i),
    ]);
    await ok(owner.put(`${org}/settings/allowed_email_domains`, { value: ['example.org'] }));
    await ok(canopy.root.put(`${org}/subscription`, { seat_cap: 1 }));
    const rows = await provision([cyd, bob].map(({ id }) => ({ user_id: id, memberships })));
    expect(outcomes(rows)).toEqual(
      [/at example.org/, /seat/i].map((each) => expect.stringMatching(each)),
    );
    expect(
      (await bob.post(`${org}/users/provision`, { users: [{ user_id: cyd.id }] })).status,
    ).toBe(403);
  });
});

test('concurrent additions each get their own answer, and their own request id in the audit log', async () => {
  const { org, project } = await company();
  const add = (person: Person, access_level: number) =>
    owner
      .with({ 'x-request-id': `adding-${person.id}` })
      .post(`projects/${project.id}/members`, { user_id: person.id, access_level });
  const responses = await Promise.all([
    add(ada, DEVELOPER),
    add(bob, 31),
    add(cyd, REPORTER),
    add(ada, DEVELOPER),
  ]);
  expect(statuses(responses)).toEqual([201, 201, 400, 409]);
  await eventually(async () => {
    const entries = await owner.all(
      `${org}/audit_events?event_type=member_added&entity_id=${project.id}`,
    );
    expect(entries.map(({ details }) => [details.to.user_id, details.request_id]).sort()).toEqual(
      [ada, cyd].map(({ id }) => [id, `adding-${id}`]).sort(),
    );
  });
});

describe('someone who loses one membership while gaining another keeps their seat', () => {
  /** Runs a request while `sql` holds its locks, and commits `sql` once the request waits or has ended. */
  async function overlap(sql: (ids) => string, request: (ids) => Promise<unknown>) {
    const { organization, org, group } = await company();
    const other = await createGroup(owner, organization);
    await addMember(owner, group, ada, DEVELOPER);
    const ids = { organization: organization.id, first: group.id, second: other.id };
    const database = { service: 'namespace', cell: await canopy.cellOf(organization) };
    const holder = await canopy.connect({ ...database, as: 'service' });
    try {
      await holder.query(`begin; select enter_organization(${organization.id}); ${sql(ids)}`);
      const { pid } = (await holder.query('select pg_backend_pid() as pid')).rows[0];
      let hasEnded = false;
      const pending = request(ids).finally(() => (hasEnded = true));
      const waiting = `select from pg_stat_activity where ${pid} = any (pg_blocking_pids(pid))`;
      await eventually(async () => hasEnded || (await canopy.sql(database, waiting)).length > 0);
      await holder.query('commit');
      await pending;
    } finally {
      await holder.end();
    }
    const seated = await canopy.sql(
      database,
      `select from seats where organization_id = ${organization.id}`,
    );
    expect([seated.length, (await ok(owner.get(`${org}/subscription`))).seats_in_use]).toEqual([
      2, 2,
    ]);
  }

  test('if the addition began first', () =>
    overlap(
      ({ organization, second }) => `
        insert into members (node_id, user_id, access_level) values (${second}, ${ada.id}, ${DEVELOPER});
        select from seats where organization_id = ${organization} and user_id = ${ada.id} for key share`,
      ({ first }) => ok(owner.delete(`groups/${first}/members/${ada.id}`)),
    ));

  test('if the removal began first', () =>
    overlap(
      ({ organization, first }) => `
        delete from members where node_id = ${first} and user_id = ${ada.id};
        delete from seats where organization_id = ${organization} and user_id = ${ada.id};
        update subscriptions set seats_in_use = seats_in_use - 1 where organization_id = ${organization}`,
      ({ second }) => addMember(owner, { id: second }, ada, DEVELOPER),
    ));
});
