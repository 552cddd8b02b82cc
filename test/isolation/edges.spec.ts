import { Client, ok } from '../support/client';
import {
  addMember,
  createGroup,
  createOrganization,
  createProject,
  createSubgroup,
  day,
  DEVELOPER,
  MAINTAINER,
  OWNER,
  share,
} from '../support/fixtures';
import { canopy, unique, type Person } from '../support/installation';

let owner: Person, other: Person, organization;
beforeAll(async () => {
  [owner, other] = await canopy.people('owner', 'other');
  organization = await createOrganization(owner, { visibility: 'public' });
});

test('asking whether a path is free does not reveal what is hidden in a public group', async () => {
  const group = await createGroup(owner, organization, { visibility: 'public' });
  await createProject(owner, group, { path: 'hidden' });
  expect(await other.get(`namespaces/hidden/exists?parent_id=${group.id}`)).toAnswer(200, {
    exists: false,
  });
  expect(await owner.get(`namespaces/hidden/exists?parent_id=${group.id}`)).toAnswer(200, {
    exists: true,
  });
});

test('an old path stops leading to its group once another cell takes it', async () => {
  const [here, there] = await Promise.all(
    ['cell-1', 'cell-2'].map((cell) => createOrganization(canopy.root, { cell })),
  );
  const group = await createGroup(canopy.root, here);
  await createProject(canopy.root, group, { path: 'api' });
  await ok(canopy.root.put(`groups/${group.id}`, { path: unique('renamed') }));
  expect(await canopy.root.get(`projects/${group.path}%2Fapi`)).toAnswer(301);
  await createGroup(canopy.root, there, { path: group.path });
  expect(await canopy.root.get(`projects/${group.path}%2Fapi`)).toAnswer(404);
});

test('a bound token cannot use sudo, and an impersonation token cannot get an ordinary one', async () => {
  const bound = await ok(
    canopy.root.post('user/personal_access_tokens', {
      name: 't',
      scopes: ['api', 'sudo'],
      organization_id: organization.id,
    }),
  );
  expect(
    await new Client(canopy.url, bound.token).with({ sudo: other.username }).get('user'),
  ).toAnswer(403);

  const impersonating = new Client(
    canopy.url,
    (await ok(canopy.root.post(`users/${other.id}/impersonation_tokens`, { name: 't' }))).token,
  );
  const theirs = await ok(other.get('personal_access_tokens/self'));
  expect(
    await impersonating.post('user/personal_access_tokens', { name: 't', scopes: ['api'] }),
  ).toAnswer(403);
  expect(await impersonating.post(`personal_access_tokens/${theirs.id}/rotate`)).toAnswer(403);
});

test("a subgroup's Owner cannot lift a share lock from above by first setting it themselves", async () => {
  const top = await createGroup(owner, organization, { share_with_group_lock: true });
  const middle = await createSubgroup(owner, top);
  await addMember(owner, middle, other, OWNER);
  const below = await createSubgroup(other, middle);
  for (const locked of [true, false])
    await ok(other.put(`groups/${middle.id}/settings/share_with_group_lock`, { locked }));
  expect(await other.put(`groups/${below.id}`, { share_with_group_lock: false })).toAnswer(400);
});

test('a group cannot be moved out from under a share that must stay inside its hierarchy', async () => {
  const top = await createGroup(owner, organization, {
    prevent_sharing_groups_outside_hierarchy: true,
  });
  const team = await createSubgroup(owner, top);
  await share(owner, await createProject(owner, top), team, DEVELOPER);
  expect(await owner.post(`groups/${team.id}/transfer`)).toAnswer(400, /hierarchy/);
});

test('an Owner whose role will expire does not free the last one whose role will not', async () => {
  const group = await createGroup(owner, organization);
  await addMember(owner, group, other, OWNER, { expires_at: day(1) });
  expect(await owner.delete(`groups/${group.id}/members/${owner.id}`)).toAnswer(403);
});

test('a member who is removed while creating subgroups owns none of them afterwards', async () => {
  const group = await createGroup(owner, organization);
  for (let round = 0; round < 5; round++) {
    await addMember(owner, group, other, MAINTAINER);
    const create = () =>
      other.post('groups', { name: unique('g'), path: unique('g'), parent_id: group.id });
    await Promise.all([
      create(),
      create(),
      create(),
      ok(owner.delete(`groups/${group.id}/members/${other.id}`)),
      create(),
    ]);
    expect(await other.all(`groups/${group.id}/subgroups`).catch(() => [])).toEqual([]);
    expect(
      await canopy.root.in(organization).all(`users/${other.id}/memberships?type=Namespace`),
    ).not.toContainEqual(expect.objectContaining({ source_name: expect.stringMatching(/^g-/) }));
  }
});

test('a deleted account is gone from an organization that it had only asked to join', async () => {
  const group = await createGroup(owner, organization, { visibility: 'public' });
  const applicant = await canopy.person();
  await ok(applicant.post(`groups/${group.id}/access_requests`));
  await ok(canopy.root.delete(`users/${applicant.id}`));
  expect(await owner.all(`groups/${group.id}/access_requests`)).toEqual([]);
});
