import { Client, ok } from '../support/client';
import {
  addMember,
  addUser,
  createGroup,
  createProject,
  day,
  DEVELOPER,
  ids,
  MAINTAINER,
  REPORTER,
} from '../support/fixtures';
import { estate, evaluate } from '../support/governance';
import { canopy, type Person } from '../support/installation';

let owner: Person, ada: Person, bob: Person, cyd: Person;
beforeAll(
  async () => void ([owner, ada, bob, cyd] = await canopy.people('owner', 'ada', 'bob', 'cyd')),
);

test('rules add up from the organization down, and only their own level can change them', async () => {
  const { organization, org, group, project, at } = await estate(owner);
  await addMember(owner, project, ada, MAINTAINER);
  const top = await ok(
    owner.post(`${org}/approval_rules`, { name: 'Review', approvals_required: 2 }),
  );
  await ok(
    owner.post(`groups/${group.id}/approval_rules`, {
      name: 'Releases',
      approvals_required: 1,
      branches: ['release/*'],
    }),
  );
  const own = await ok(
    ada.post(`${at}/approval_rules`, {
      name: 'Review',
      approvals_required: 0,
      usernames: [ada.username],
    }),
  );

  expect(await ada.get(`${at}/approval_rules`)).toAnswer(200, [
    {
      id: top.id,
      rule_type: 'any_approver',
      inherited_from: { type: 'organization', id: organization.id },
    },
    { name: 'Releases', inherited_from: { type: 'group', id: group.id } },
    {
      id: own.id,
      rule_type: 'regular',
      inherited_from: null,
      eligible_approvers: [{ id: ada.id }],
    },
  ]);
  expect(await ada.put(`${at}/approval_rules/${top.id}`, { approvals_required: 0 })).toAnswer(
    403,
    /belongs to the organization/,
  );
  expect(await ada.delete(`${at}/approval_rules/${top.id}`)).toAnswer(403);
  expect(await ada.post(`${org}/approval_rules`, { name: 'Mine', approvals_required: 1 })).toAnswer(
    403,
  );
  expect(
    await ada.post(`${at}/approval_rules`, { name: 'Review', approvals_required: 1 }),
  ).toAnswer(400, /already been taken/);
  expect(await ada.put(`${at}/approval_rules/${own.id}`, { name: 'Optional' })).toAnswer(200, {
    users: [{ id: ada.id }],
  });

  const names = async (target_branch) =>
    (await evaluate(ada, project, { target_branch })).rules.map(
      ({ name, source }) => `${source.type} ${name}`,
    );
  expect(await names('main')).toEqual(['organization Review', 'project Optional']);
  expect(await names('release/1.0')).toEqual([
    'organization Review',
    'group Releases',
    'project Optional',
  ]);

  await ok(owner.put(`${at}/transfer`, { namespace: (await createGroup(owner, organization)).id }));
  expect(await names('release/1.0')).toEqual(['organization Review', 'project Optional']);
});

test('an approval counts only while its giver has access, and the answer says who could still give one', async () => {
  const { organization, org, group, project, at } = await estate(owner);
  const security = await createGroup(owner, organization);
  for (const person of [ada, bob, cyd]) await addMember(owner, group, person, DEVELOPER);
  for (const person of [bob, cyd]) await addMember(owner, security, person, REPORTER);
  await ok(
    owner.post(`${org}/approval_rules`, {
      name: 'Security',
      approvals_required: 2,
      user_ids: [bob.id],
      group_ids: [security.id],
    }),
  );
  const ask = (...approvers: Person[]) =>
    evaluate(ada, project, { author_id: ada.id, approver_ids: ids(approvers) });

  const half = await ask(ada, bob);
  expect(half).toMatchObject({
    approved: false,
    approvals_left: 1,
    ignored_approvals: [{ user_id: ada.id, reason: 'author' }],
  });
  expect(ids(half.rules[0].remaining_approvers)).toEqual(ids([cyd, owner]));
  expect(await ask(bob, cyd)).toMatchObject({ approved: true, approvals_left: 0 });
  expect(await ada.get(`${at}/approval_rules`)).toAnswer(200, [
    { groups: [], contains_hidden_groups: true },
  ]);

  await ok(owner.post(`${org}/users/${cyd.id}/ban`));
  expect(await ask(bob, cyd)).toMatchObject({
    approved: false,
    ignored_approvals: [{ user_id: cyd.id, reason: 'no_access' }],
  });
  await ok(owner.post(`${org}/users/${cyd.id}/unban`));
  await ok(
    owner.put(`groups/${group.id}/members/${bob.id}`, {
      access_level: REPORTER,
      expires_at: day(9),
    }),
  );
  expect(await ask(bob, cyd)).toMatchObject({ approved: false, approvals_left: 1 });

  await ok(owner.post(`${at}/archive`));
  expect(await ask(owner, cyd)).toMatchObject({ approved: false, approvals_left: 2 });
});

test('a strict setting binds those below, who may only tighten', async () => {
  const { org, group, project, at } = await estate(owner);
  await Promise.all([
    addMember(owner, project, ada, MAINTAINER),
    addMember(owner, project, bob, DEVELOPER),
  ]);
  await ok(owner.post(`${org}/approval_rules`, { name: 'Review', approvals_required: 1 }));
  const settings = 'merge_request_approval_setting';
  const request = { author_id: ada.id, committer_ids: [bob.id] };
  const approves = async (person: Person) =>
    (await evaluate(ada, project, { ...request, approver_ids: [person.id] })).approved;

  await ok(ada.put(`${at}/${settings}`, { allow_author_approval: true }));
  expect([await approves(ada), await approves(bob)]).toEqual([true, true]);

  await ok(
    owner.put(`${org}/${settings}`, {
      allow_author_approval: false,
      allow_committer_approval: true,
    }),
  );
  expect(await ada.get(`${at}/${settings}`)).toAnswer(200, {
    allow_author_approval: { value: false, locked: true, inherited_from: 'organization' },
    allow_committer_approval: { value: true, locked: false, inherited_from: 'organization' },
    retain_approvals_on_push: { value: false, locked: false, inherited_from: null },
  });
  expect(
    await ada.put(`${at}/${settings}`, {
      allow_committer_approval: false,
      allow_author_approval: true,
    }),
  ).toAnswer(403, /locked by the organization/);
  expect([await approves(ada), await approves(bob)]).toEqual([false, true]);

  await ok(
    owner.put(`groups/${group.id}/${settings}`, {
      allow_committer_approval: false,
      allow_author_approval: false,
    }),
  );
  expect(await approves(bob)).toBe(false);
  await ok(owner.put(`${org}/${settings}`, { allow_author_approval: null }));
  expect(await approves(ada)).toBe(true);
});

test("a rule cannot name another organization's people or groups, or be reached through another level", async () => {
  const [mine, theirs] = await Promise.all([estate(owner), estate(cyd)]);
  const create = (fields) =>
    owner.post(`${mine.at}/approval_rules`, { name: 'a', approvals_required: 1, ...fields });
  expect(await create({ user_ids: [cyd.id] })).toAnswer(400, /not a User of this organization/);
  expect(await create({ group_ids: [theirs.group.id] })).toAnswer(
    400,
    /not a group of this organization/,
  );
  expect(await create({ protected_branch_ids: [1] })).toAnswer(400, /give their names/);

  await addMember(owner, mine.project, ada, MAINTAINER);
  await addUser(owner, mine.organization, bob);
  const unseen = { name: 'a', approvals_required: 1, user_ids: [bob.id] };
  expect(await ada.post(`${mine.at}/approval_rules`, unseen)).toAnswer(400, /not a User/);

  const { id } = await ok(create({}));
  const sibling = await createProject(owner, mine.group);
  expect(await owner.delete(`projects/${sibling.id}/approval_rules/${id}`)).toAnswer(404);
  expect(await cyd.get(`${theirs.at}/approval_rules/${id}`)).toAnswer(404);
});

test("a service's token can ask for decisions, and cannot read or change the rules", async () => {
  const { project, at } = await estate(owner);
  const { token } = await ok(
    owner.post('user/personal_access_tokens', { name: 'ci', scopes: ['authorize'] }),
  );
  const service = new Client(canopy.url, token);
  expect(await evaluate(service, project)).toMatchObject({
    approved: true,
    rules: [],
    violations: [],
  });
  expect(await service.get(`${at}/required_scans`)).toAnswer(200, { scans: [] });
  expect(await service.get(`${at}/allowed_agents`)).toAnswer(200, { allowed_agents: [] });
  expect(await service.get(`${at}/approval_rules`)).toAnswer(403, /insufficient_scope/);
});
