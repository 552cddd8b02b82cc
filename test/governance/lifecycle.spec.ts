import { ok } from '../support/client';
import {
  addMember,
  addUser,
  createGroup,
  createOrganization,
  createProject,
  MAINTAINER,
} from '../support/fixtures';
import {
  approvalPolicy,
  estate,
  evaluate,
  finding,
  report,
  sbom,
  setPolicies,
  upload,
} from '../support/governance';
import { canopy } from '../support/installation';
import { move, outcomeOf, rowsIn, stopBefore, transfer } from '../support/relocations';
import { eventually } from '../support/wait';

const { root } = canopy;

/** With a row in every table. */
async function governed() {
  const made = await estate(root, { cell: 'cell-1' });
  const { org, group, team, project, at } = made;
  const framework = await ok(
    root.post(`${org}/compliance_frameworks`, { name: 'Old', default: true }),
  );
  const agent = await ok(root.post(`${at}/cluster_agents`, { name: 'one' }));
  await Promise.all([
    ok(root.put(`${at}/compliance_frameworks`, { framework_ids: [framework.id] })),
    ok(root.post(`${org}/approval_rules`, { name: 'Of the old', approvals_required: 1 })),
    ok(
      root.post(`groups/${group.id}/approval_rules`, {
        name: 'Of the group',
        approvals_required: 1,
      }),
    ),
    ok(root.put(`${at}/merge_request_approval_setting`, { allow_committer_approval: false })),
    setPolicies(root, `groups/${team.id}`, {
      approval_policy: [approvalPolicy({ type: 'any_merge_request', commits: 'any' })],
    }),
    ok(
      root.put(
        `${at}/cluster_agents/${agent.id}/config`,
        JSON.stringify({ ci_access: { instance: {}, groups: [{ id: group.full_path }] } }),
      ),
    ),
    upload(root, project, report([finding('a'), finding('b')])),
    upload(root, project, report([finding('c')]), 'branch=topic'),
    upload(root, project, sbom([['left-pad', '1.0.0', 'MIT']])),
  ]);
  return made;
}

const tablesIn = async (cell: string, organization) =>
  Object.keys(await rowsIn(canopy, cell, organization))
    .flatMap(
      (name) => /^governance\.(?!outbox|unconfirmed_events|presences)(.*)/.exec(name)?.[1] ?? [],
    )
    .sort();
const ORGANIZATIONS_OWN = ['approval_rules', 'default_periods', 'frameworks'];
const ruleNames = async (project) => (await evaluate(root, project)).rules.map(({ name }) => name);

test.each(['cell-1', 'cell-2'])(
  "a transfer to %s takes the groups' data along, and says which ties it ends",
  async (cell) => {
    const [{ organization, org, group, project, at }, target] = await Promise.all([
      governed(),
      createOrganization(root, { cell }),
    ]);
    const there = `organizations/${target.id}`;
    const native = await createProject(root, await createGroup(root, target));
    await ok(root.post(`${there}/approval_rules`, { name: 'Of the new', approvals_required: 1 }));
    await ok(root.post(`${there}/compliance_frameworks`, { name: 'New', default: true }));
    const reads = () =>
      Promise.all(
        [
          'vulnerabilities',
          'vulnerabilities/trend',
          'dependencies',
          'security_reports',
          'cluster_agents',
        ].map((each) => ok(root.get(`${at}/${each}`))),
      );
    const before = await reads();

    const { changes } = await ok(transfer(root, group, target, { dry_run: true }));
    expect(changes.flatMap(({ what }) => what ?? [])).toEqual([
      'organization_rules',
      'compliance_frameworks',
      'agent_grants',
    ]);
    expect(await outcomeOf(root, await ok(transfer(root, group, target)))).toMatchObject({
      state: 'succeeded',
    });

    expect(await reads()).toEqual(before);
    expect(await ruleNames(project)).toEqual(['Of the new', 'Of the group', 'Guard']);
    expect(await root.get(`${at}/compliance_frameworks`)).toAnswer(200, [{ name: 'New' }]);
    expect(await root.get(`projects/${native.id}/allowed_agents`)).toAnswer(200, {
      allowed_agents: [],
    });
    expect(
      await root.get(`projects/${(await createProject(root, group)).id}/allowed_agents`),
    ).toAnswer(200, { allowed_agents: [{ name: 'one' }] });
    expect(await root.get(`${there}/vulnerabilities/summary`)).toAnswer(200, { total: 2 });
    expect(await root.get(`${org}/vulnerabilities/summary`)).toAnswer(200, { total: 0 });
    expect(await root.post(`vulnerabilities/${before[0][0].id}/confirm`)).toAnswer(201);
    expect(await tablesIn('cell-1', organization)).toEqual(ORGANIZATIONS_OWN);
  },
);

test('the target sees nothing of a transfer that is then undone', async () => {
  const [{ organization, group, project, at }, target, ada] = await Promise.all([
    governed(),
    createOrganization(root, { cell: 'cell-2' }),
    canopy.person(),
  ]);
  await addMember(root, project, ada, MAINTAINER);
  const stop = await stopBefore(canopy, [[organization, 'switching']]);
  const started = await ok(transfer(root, group, target));
  await stop.reached();
  expect(await tablesIn('cell-2', target)).toContain('vulnerabilities');
  expect(await root.get(`organizations/${target.id}/vulnerabilities/summary`)).toAnswer(200, {
    total: 0,
  });
  expect(await root.post(`${at}/security_reports`, report([]))).toAnswer(503);
  expect(await root.delete(`organizations/${organization.id}/users/${ada.id}`)).toAnswer(503);
  expect(await ruleNames(project)).toEqual(['Of the old', 'Of the group', 'Guard']);

  await addUser(root, target, ada);
  await ok(root.post(`organizations/${target.id}/users/${ada.id}/ban`));
  await stop.release();
  expect(await outcomeOf(root, started)).toMatchObject({ state: 'failed' });
  expect(await tablesIn('cell-2', target)).toEqual([]);
  expect(await upload(root, project, report([finding('a')]))).toMatchObject({
    vulnerabilities: { no_longer_detected: 1 },
  });
});

test('a move takes everything, and a deletion and a purge leave nothing', async () => {
  const { organization, org, group, project, at } = await governed();
  const tables = await tablesIn('cell-1', organization);
  expect(tables).toHaveLength(14);
  await move(canopy, organization, 'cell-2');
  expect([await tablesIn('cell-1', organization), await tablesIn('cell-2', organization)]).toEqual([
    [],
    tables,
  ]);
  expect(await upload(root, project, report([finding('a'), finding('new')]))).toMatchObject({
    vulnerabilities: { created: 1, no_longer_detected: 1 },
  });

  const leaver = await canopy.person();
  await addMember(root, project, leaver, MAINTAINER);
  const [{ id }] = await root.all(`${at}/vulnerabilities`);
  await ok(leaver.post(`vulnerabilities/${id}/dismiss`));
  await ok(root.delete(`users/${leaver.id}`));
  const { dismissed_by_id: ghost } = await ok(root.get(`vulnerabilities/${id}`));
  expect(await root.get(`users/${ghost}`)).toAnswer(200, { name: 'Ghost User' });

  await ok(root.delete(`groups/${group.id}`));
  await ok(
    root.delete(`groups/${group.id}`, { permanently_remove: true, full_path: group.full_path }),
  );
  expect(await tablesIn('cell-2', organization)).toEqual(ORGANIZATIONS_OWN);
  await ok(root.delete(org));
  await ok(root.delete(org, { permanently_remove: true, full_path: organization.path }));
  await eventually(async () => expect(await tablesIn('cell-2', organization)).toEqual([]));
});

test('a write that is overtaken by the deletion of its project is refused, and leaves no rows', async () => {
  const { organization, project, at } = await estate(root, { cell: 'cell-1' });
  await upload(root, project, report([]));
  const database = await canopy.connect({ service: 'governance', cell: 'cell-1' });
  await database.query(`begin; update presences set state = 'gone' where id = ${project.id}`);
  const pending = root.post(`${at}/approval_rules`, { name: 'Late', approvals_required: 1 });
  await eventually(
    async () =>
      (
        await database.query(
          'select from pg_locks where pg_backend_pid() = any (pg_blocking_pids(pid))',
        )
      ).rowCount > 0,
  );
  await database.query('commit').then(() => database.end());

  expect(await pending).toAnswer(404);
  expect(await tablesIn('cell-1', organization)).toEqual(['reports']);
  expect(
    await root.post(`${at}/merge_request_evaluations`, {
      author_id: 1,
      source_branch: 'a',
      target_branch: 'main',
    }),
  ).toAnswer(503);
});
