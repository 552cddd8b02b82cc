import { ok, type Json } from '../support/client';
import { DEVELOPER, MAINTAINER } from '../support/fixtures';
import { Directory } from '../support/scim';
import { canopy, company, type Company } from './laboratory';

export function scimGroups() {
  let c: Company, directory: Directory, users: Json[], accounts: Json[];
  beforeAll(async () => {
    c = await company();
    directory = await Directory.of(c.owner, c.org);
    users = await Promise.all(
      Array.from({ length: 12 }, (_, at) => directory.addUser(`person-${at}@${c.domain}`)),
    );
    accounts = await Promise.all(
      users.map(async ({ userName }) => (await ok(canopy.root.get(`users?search=${userName}`)))[0]),
    );
  });
  const idsOf = (...places: number[]) => places.map((at) => users[at].id).sort();
  const values = (...places: number[]) => idsOf(...places).map((value) => ({ $ref: null, value }));

  test('every dialect adds and removes exactly the members that it names', async () => {
    const group = await directory.addGroup('Dialects');
    const after = async (...operations: object[]) => {
      expect(await directory.patch(`Groups/${group.id}`, ...operations)).toAnswer(204);
      return directory.memberIds(group);
    };
    expect(await after({ op: 'Add', path: 'members', value: values(0, 1, 2, 3) })).toEqual(
      idsOf(0, 1, 2, 3),
    );
    expect(
      await after(
        { op: 'replace', value: { id: group.id, displayName: 'Dialects' } },
        { op: 'add', path: 'members', value: values(0) },
      ),
    ).toEqual(idsOf(0, 1, 2, 3));
    expect(await after({ op: 'Remove', path: 'members', value: values(0, 9) })).toEqual(
      idsOf(1, 2, 3),
    );
    expect(await after({ op: 'remove', path: `members[value eq "${users[1].id}"]` })).toEqual(
      idsOf(2, 3),
    );
    expect(await after({ op: 'remove', path: 'members', value: [] })).toEqual(idsOf(2, 3));
    expect(await after({ op: 'replace', path: 'members', value: values(3, 4) })).toEqual(
      idsOf(3, 4),
    );
    expect(
      await after(
        { op: 'remove', path: 'members' },
        { op: 'add', path: 'members', value: values(5) },
      ),
    ).toEqual(idsOf(5));

    const unknown = { op: 'add', path: 'members', value: [...values(6), { value: 'nobody' }] };
    expect(await directory.patch(`Groups/${group.id}`, unknown)).toAnswer(400, /nobody/);
    expect(await directory.send('PUT', `Groups/${group.id}`, { displayName: 'Put' })).toAnswer(
      200,
      { displayName: 'Put', members: [{ value: users[5].id }] },
    );
    expect(await directory.send('POST', 'Groups', { displayName: 'PUT' })).toAnswer(409, {
      scimType: 'uniqueness',
    });
  });

  test("Entra's probes find a group and a membership, without the members", async () => {
    const group = await directory.addGroup('Probed "A"', users[0]);
    const probe = async (filter: string) =>
      (await ok(directory.get('Groups', { filter, excludedAttributes: 'members' }))).Resources;
    expect(await probe('displayName eq "probed \\"a\\""')).toEqual([
      { ...group, members: undefined },
    ]);
    expect(await probe(`id eq "${group.id}" and members eq "${users[0].id}"`)).toHaveLength(1);
    expect(await probe(`id eq "${group.id}" and members[value eq "${users[1].id}"]`)).toHaveLength(
      0,
    );
  });

  test("roles follow a group's members, its name and its deletion before the request answers", async () => {
    await c.linkGroup('Developers', DEVELOPER);
    await c.linkGroup('Leads', MAINTAINER);
    const roles = () => Promise.all(accounts.slice(0, 2).map((account) => c.roleOf(account)));
    const group = await directory.addGroup('Developers', users[0], users[1]);
    expect(await roles()).toEqual([DEVELOPER, DEVELOPER]);
    await c.signIn(c.employee('person-1', { groups: 'Developers' }));
    await ok(
      directory.patch(`Groups/${group.id}`, { op: 'Remove', path: 'members', value: values(1) }),
    );
    expect(await roles()).toEqual([DEVELOPER, null]);
    await ok(
      directory.patch(`Groups/${group.id}`, { op: 'Replace', path: 'displayName', value: 'Leads' }),
    );
    expect(await roles()).toEqual([MAINTAINER, null]);
    expect(await directory.send('DELETE', `Groups/${group.id}`)).toAnswer(204);
    expect(await roles()).toEqual([null, null]);
  });

  test('concurrent changes to one group lose nobody, and neither do the roles', async () => {
    await c.linkGroup('Busy', DEVELOPER);
    const group = await directory.addGroup('Busy', ...users.slice(0, 4));
    await Promise.all(
      users.map((_, at) =>
        ok(
          directory.patch(`Groups/${group.id}`, {
            op: at < 4 ? 'remove' : 'add',
            path: 'members',
            value: values(at),
          }),
        ),
      ),
    );
    expect(await directory.memberIds(group)).toEqual(idsOf(4, 5, 6, 7, 8, 9, 10, 11));
    expect(await Promise.all(accounts.map((account) => c.roleOf(account)))).toEqual(
      users.map((_, at) => (at < 4 ? null : DEVELOPER)),
    );
  });

  test("another organization's user or group cannot be read, changed or made a member", async () => {
    const other = await company();
    const theirs = await Directory.of(other.owner, other.org);
    expect(await theirs.get(`Users/${users[0].id}`)).toAnswer(404);
    expect(await theirs.setActive(users[0], false)).toAnswer(404);
    expect(
      await theirs.send('POST', 'Groups', { displayName: 'Stolen', members: values(0) }),
    ).toAnswer(400);
    expect(await theirs.get('Groups')).toAnswer(200, { totalResults: 0 });
  });

  test('a removal also ends the role that a sign-in gave under the id of the group', async () => {
    const user = await directory.addUser(`by-id@${c.domain}`);
    const members = [{ value: user.id }];
    const fields = { displayName: 'Listed by id', externalId: 'object-id', members };
    const group = await ok(directory.send('POST', 'Groups', fields));
    await c.linkGroup('object-id', DEVELOPER);
    const person = await c.signIn(c.employee('by-id', { groups: ['object-id'] }));
    expect(await c.roleOf(person)).toBe(DEVELOPER);
    await ok(
      directory.patch(`Groups/${group.id}`, { op: 'Remove', path: 'members', value: members }),
    );
    expect(await c.roleOf(person)).toBeNull();
  });
}
