import { ok } from '../support/client';
import { addMember, createProject, OWNER } from '../support/fixtures';
import { estate, finding, report, upload } from '../support/governance';
import { canopy, type Person } from '../support/installation';

let owner: Person, ada: Person;
beforeAll(async () => void ([owner, ada] = await canopy.people('owner', 'ada')));

test('a project gets the framework that was the default when it was created, and only an Owner of the organization changes that', async () => {
  const [{ organization, org, group, project: earlier }, foreign] = await Promise.all([
    estate(owner),
    estate(ada),
  ]);
  const define = (name, fields = {}) =>
    ok(owner.post(`${org}/compliance_frameworks`, { name, ...fields }));
  const namesOn = async ({ id }) =>
    (await ok(owner.get(`projects/${id}/compliance_frameworks`))).map(({ name }) => name);
  const first = await define('First', { default: true });
  const during = await createProject(owner, group);
  const personal = await ok(owner.in(organization).post('projects', { path: 'mine' }));
  const second = await define('Second', { default: true });
  const after = await createProject(owner, group);
  expect(await Promise.all([earlier, during, personal, after].map(namesOn))).toEqual([
    [],
    ['First'],
    [],
    ['Second'],
  ]);
  expect(
    (await owner.all(`${org}/compliance_status`)).map(({ project }) => project.id).sort(),
  ).toEqual([during.id, after.id].sort());

  const assign = (client, { id }, ...frameworks) =>
    client.put(`projects/${id}/compliance_frameworks`, {
      framework_ids: frameworks.map((each) => each.id),
    });
  await addMember(owner, group, ada, OWNER);
  expect(await assign(ada, after)).toAnswer(403);
  expect(await assign(ada, foreign.project, first)).toAnswer(404);
  expect(await assign(owner, personal, first)).toAnswer(400, /personal project/);
  expect(await assign(owner, earlier, first, second)).toAnswer(200, [
    { name: 'First' },
    { name: 'Second' },
  ]);
  await ok(assign(owner, after));

  expect(await owner.post(`${org}/compliance_frameworks`, { name: 'first' })).toAnswer(
    400,
    /already been taken/,
  );
  expect(await owner.delete(`${org}/compliance_frameworks/${second.id}`)).toAnswer(400, /default/);
  await ok(owner.delete(`${org}/compliance_frameworks/${first.id}`));
  expect(await Promise.all([earlier, during, after].map(namesOn))).toEqual([['Second'], [], []]);
});

test('each control is judged from what Canopy knows now, with its reason', async () => {
  const { organization, org, project, at } = await estate(owner);
  const controls = [
    'scanner_sast_running',
    'minimum_approvals_required_2',
    'merge_request_prevent_committers_approval',
    'ensure_2_admins_per_repo',
    'vulnerabilities_slo_days_over_threshold',
  ];
  const visibility = {
    name: 'Private',
    expression: { field: 'project_visibility', operator: '=', value: 'private' },
  };
  const define = (...requirements) =>
    owner.post(`${org}/compliance_frameworks`, {
      name: 'Baseline',
      requirements: requirements.map((each, at) => ({ name: `R${at}`, controls: each })),
    });
  expect(await define([{ name: 'default_branch_protected' }])).toAnswer(400, /cannot judge/);
  const { id } = await ok(
    define(
      controls.map((name) => ({ name })),
      [visibility],
    ),
  );
  await ok(owner.put(`${at}/compliance_frameworks`, { framework_ids: [id] }));
  const failing = async () => {
    const [{ status, frameworks }] = await owner.all(`${org}/compliance_status`);
    return [
      status,
      ...frameworks[0].requirements
        .flatMap((each) => each.controls)
        .filter((each) => each.status === 'fail')
        .map(({ reason }) => reason),
    ];
  };

  await upload(owner, project, report([finding('a')]), 'branch=topic');
  expect(await failing()).toEqual([
    'fail',
    'No SAST report of the default branch came in the last 30 days',
    'Approval rules require 0 approvals for the default branch',
    'Committers can approve',
    "The project has 1 Owner, the organization's included",
  ]);
  await Promise.all([
    upload(owner, project, report([finding('a')])),
    ok(owner.post(`${org}/approval_rules`, { name: 'Two', approvals_required: 2 })),
    ok(owner.put(`${org}/merge_request_approval_setting`, { allow_committer_approval: false })),
    addMember(owner, project, ada, OWNER),
  ]);
  expect(await failing()).toEqual(['pass']);
  expect(await ada.get(`${at}/compliance_status`)).toAnswer(200, [{ status: 'pass' }]);
  expect(await ada.get(`${org}/compliance_status`)).toAnswer(403);

  await canopy.sql(
    { service: 'governance', cell: await canopy.cellOf(organization) },
    `update reports set uploaded_at = now() - interval '31 days' where node_id = ${project.id};
     update vulnerabilities set created_at = now() - interval '200 days' where node_id = ${project.id}`,
  );
  expect(await failing()).toEqual([
    'fail',
    expect.stringMatching(/^No SAST/),
    'The oldest open vulnerability is 200 days old',
  ]);
});
