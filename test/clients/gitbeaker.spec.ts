import { Gitlab } from '@gitbeaker/rest';
import sharp from 'sharp';
import type { Json } from '../support/client';
import {
  addUser,
  createOrganization,
  day,
  DEVELOPER,
  GUEST,
  ids,
  MAINTAINER,
  OWNER,
  REPORTER,
} from '../support/fixtures';
import { canopy, PASSWORD, ROOT_TOKEN, unique } from '../support/installation';
import { eventually } from '../support/wait';

const connect = (token: string) => new Gitlab({ host: canopy.url, token });
const admin = connect(ROOT_TOKEN);

type Colleague = { id: number; username: string; api: typeof admin };
let org: Json, lead: Colleague, dev: Colleague;

async function createAccount(name: string) {
  const username = unique(name);
  return admin.Users.create({
    name,
    username,
    email: `${username}@example.com`,
    password: PASSWORD,
    skipConfirmation: true,
  });
}

/** A token for one organization makes it the current one, so a script need not know of it. */
async function hire(name: string): Promise<Colleague> {
  const { id, username } = await createAccount(name);
  await addUser(canopy.root, org, { id });
  const { token } = await admin.Users.createPersonalAccessToken(id, 'script', ['api'], {
    organizationId: org.id,
  } as object);
  return { id, username, api: connect(token) };
}

function createGroup(options: object = {}) {
  const path = unique('team');
  return lead.api.Groups.create(path, path, options);
}

beforeAll(async () => {
  org = await createOrganization(canopy.root, { visibility: 'public' });
  [lead, dev] = await Promise.all([hire('lead'), hire('dev')]);
});

test('an administrator takes an account from onboarding to deletion', async () => {
  const { id, username } = await createAccount('temp');
  expect(
    await admin.Users.edit(id, {
      name: 'Tess Temp',
      external: true,
      projectsLimit: 2,
      canCreateGroup: false,
    }),
  ).toMatchObject({
    name: 'Tess Temp',
    external: true,
    projects_limit: 2,
    can_create_group: false,
  });
  expect(ids(await admin.Users.all({ username }))).toEqual([id]);

  for (const [verb, state] of [
    ['block', 'blocked'],
    ['unblock', 'active'],
    ['deactivate', 'deactivated'],
    ['activate', 'active'],
    ['ban', 'banned'],
    ['unban', 'active'],
  ] as const) {
    await admin.Users[verb](id);
    expect(await admin.Users.show(id)).toMatchObject({ state });
  }

  await admin.Users.remove(id, { hardDelete: true });
  await eventually(() => expect(admin.Users.show(id)).rejects.toThrow('404 User Not Found'));
});

test('a job rotates its own token, and support borrows an account', async () => {
  const { id } = await createAccount('job');
  const first = await admin.PersonalAccessTokens.create(id, 'nightly', ['api'], {
    expiresAt: day(30),
  });
  const second = await connect(first.token).PersonalAccessTokens.rotate('self');
  await expect(connect(first.token).Users.showCurrentUser()).rejects.toThrow('invalid_token');
  const job = connect(second.token);
  expect(await job.PersonalAccessTokens.show()).toMatchObject({ id: second.id, name: 'nightly' });
  expect(ids(await job.PersonalAccessTokens.all({ state: 'active' }))).toEqual([second.id]);
  await job.PersonalAccessTokens.remove();

  const borrowed = await admin.UserImpersonationTokens.create(id, 'support', ['api']);
  expect(await connect(borrowed.token).Users.showCurrentUser()).toMatchObject({ id });
  await admin.UserImpersonationTokens.revoke(id, borrowed.id);
  expect(await admin.UserImpersonationTokens.all(id, { state: 'active' })).toEqual([]);
  expect(await admin.Users.showCurrentUser({ sudo: id })).toMatchObject({ id });
});

test('a lead sets up a team, and manages its members', async () => {
  const { Groups, Projects, Namespaces, GroupMembers, ProjectMembers } = lead.api;
  const top = await createGroup();
  const sub = await Groups.create('Backend', 'backend', { parentId: top.id });
  const project = await Projects.create({ name: 'Order Service', namespaceId: sub.id });
  expect(project).toMatchObject({
    path_with_namespace: `${top.path}/backend/order-service`,
    organization_id: org.id,
  });
  await Groups.edit(sub.full_path, { description: 'Servers' });
  await Projects.edit(project.id, { topics: ['go', 'api'] });
  expect(await Groups.allSubgroups(top.id)).toMatchObject([{ description: 'Servers' }]);
  expect(await Groups.allProjects(top.id, { includeSubgroups: true })).toMatchObject([
    { topics: ['api', 'go'] },
  ]);
  expect(await Namespaces.show(sub.full_path)).toMatchObject({ kind: 'group' });
  expect(await Namespaces.exists(top.path)).toMatchObject({ exists: true });

  await GroupMembers.add(top.id, REPORTER, { username: dev.username, expiresAt: day(30) });
  await expect(GroupMembers.add(top.id, GUEST, { userId: dev.id })).rejects.toThrow(
    'Member already exists',
  );
  await ProjectMembers.add(project.id, DEVELOPER, { userId: dev.id });
  await ProjectMembers.edit(project.id, dev.id, MAINTAINER);
  expect(await ProjectMembers.show(project.id, lead.id, { includeInherited: true })).toMatchObject({
    access_level: OWNER,
  });
  expect(await admin.Users.allMemberships(dev.id, { type: 'Project' })).toContainEqual(
    expect.objectContaining({ source_id: project.id }),
  );

  await GroupMembers.remove(top.id, dev.id, { skipSubresources: true } as object);
  expect(await dev.api.Projects.show(project.id)).toMatchObject({
    permissions: { project_access: { access_level: MAINTAINER }, group_access: null },
  });
  await ProjectMembers.remove(project.id, dev.id);
  await expect(dev.api.Projects.show(project.id)).rejects.toThrow('404 Project Not Found');
});

test('people ask for access, and get more through shares', async () => {
  const { Groups, Projects, GroupAccessRequests, ProjectAccessRequests } = lead.api;
  const [guild, vault] = await Promise.all([
    createGroup({ visibility: 'internal' }),
    createGroup(),
  ]);
  const handbook = await Projects.create({
    name: 'handbook',
    namespaceId: guild.id,
    visibility: 'internal',
  });
  await dev.api.ProjectAccessRequests.request(handbook.id);
  await ProjectAccessRequests.deny(handbook.id, dev.id);
  await dev.api.GroupAccessRequests.request(guild.id);
  expect(ids(await GroupAccessRequests.all(guild.id))).toEqual([dev.id]);
  await GroupAccessRequests.approve(guild.id, dev.id, { accessLevel: REPORTER });

  const plans = await Projects.create({ name: 'plans', namespaceId: vault.id });
  await Projects.share(plans.id, guild.id, DEVELOPER, { expiresAt: day(7) });
  expect(ids(await dev.api.Groups.allSharedProjects(guild.id))).toEqual([plans.id]);
  expect(ids(await Projects.allInvitedGroups(plans.id))).toEqual([guild.id]);
  await Projects.unshare(plans.id, guild.id);
  await Groups.share(vault.id, guild.id, GUEST, {});
  expect(await dev.api.Projects.show(plans.id)).toMatchObject({ id: plans.id });
  await Groups.unshare(vault.id, guild.id, {});
  await expect(dev.api.Projects.show(plans.id)).rejects.toThrow('404 Project Not Found');
});

test('a reorganization moves, archives, deletes and restores', async () => {
  const { Groups, Projects } = lead.api;
  const [before, after] = await Promise.all([createGroup(), createGroup()]);
  const project = await Projects.create({ name: 'legacy', namespaceId: before.id });
  expect(ids(await Projects.allTransferLocations(project.id))).toContain(after.id);
  await Projects.transfer(project.id, after.id);
  await Groups.transfer(after.id, { groupId: before.id });
  expect(await Projects.show(project.path_with_namespace)).toMatchObject({
    path_with_namespace: `${before.path}/${after.path}/legacy`,
  });

  expect(await Projects.archive(project.id)).toMatchObject({ archived: true });
  expect(await Projects.unarchive(project.id)).toMatchObject({ archived: false });
  await Groups.remove(after.id);
  await Groups.restore(after.id);
  await Projects.remove(project.id);
  await Projects.restore(project.id);
  await Projects.remove(project.id);
  const { path_with_namespace: fullPath } = await Projects.show(project.id);
  await Projects.remove(project.id, { permanentlyRemove: true, fullPath });
  await eventually(() => expect(Projects.show(project.id)).rejects.toThrow('404'));
});

test('a report reads every page, by offset and by keyset', async () => {
  const { Projects } = lead.api;
  const [{ id: namespaceId }, search] = [await createGroup(), unique('paged')];
  const created = await Promise.all(
    [1, 2, 3, 4, 5].map((n) => Projects.create({ name: `${search}-${n}`, namespaceId })),
  );
  const { data, paginationInfo } = await Projects.all({ search, perPage: 2, showExpanded: true });
  expect(ids(data)).toEqual(ids(created));
  expect(paginationInfo).toMatchObject({ total: 5, totalPages: 3 });
  expect(
    ids(
      await Projects.all({ search, perPage: 2, pagination: 'keyset', orderBy: 'id', sort: 'asc' }),
    ),
  ).toEqual(ids(created));

  const accounts = await Promise.all([1, 2, 3].map(() => createAccount(search)));
  expect(
    ids(
      await admin.Users.all({
        search,
        perPage: 2,
        pagination: 'keyset',
        orderBy: 'username',
        sort: 'asc',
      }),
    ),
  ).toEqual(ids(accounts));
});

test('avatars are uploaded, downloaded and removed', async () => {
  const { Groups, Projects } = lead.api;
  const png = await sharp({ create: { width: 32, height: 32, channels: 3, background: 'teal' } })
    .png()
    .toBuffer();
  const avatar = { content: new Blob([new Uint8Array(png)]), filename: 'logo.png' };
  const group = await createGroup({ avatar, requestAccessEnabled: false });
  expect(group).toMatchObject({ request_access_enabled: false });
  const project = await Projects.create({ name: 'logo', namespaceId: group.id, avatar });
  expect(project).toMatchObject({ namespace: { id: group.id } });
  const user = await admin.Users.edit(dev.id, { avatar });
  for (const { avatar_url } of [group, project, user]) {
    expect(await canopy.root.get(avatar_url as string)).toAnswer(200);
  }

  expect((await Groups.downloadAvatar(group.id)).type).toMatch(/^image\//);
  await Groups.removeAvatar(group.id);
  await Projects.removeAvatar(project.id);
  expect(await Groups.show(group.id)).toMatchObject({
    avatar_url: null,
    projects: [{ avatar_url: null }],
  });
});
