import { ok } from '../support/client';
import {
  addMember,
  createProject,
  DEVELOPER,
  MAINTAINER,
  SECURITY_MANAGER,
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
import { canopy, type Person } from '../support/installation';

let owner: Person, ada: Person;
beforeAll(async () => void ([owner, ada] = await canopy.people('owner', 'ada')));

const SCANS = `scan_execution_policy:
  - name: Secrets on releases
    enabled: true
    rules:
      - type: pipeline
        branches: [main, "release/*"]
        branch_exceptions: [release/old]
      - type: schedule
        branch_type: default
        cadence: "0 3 * * *"
    actions:
      - scan: secret_detection
        variables: { DEPTH: 50 }
`;

const SCAN_FINDING = {
  type: 'scan_finding',
  scanners: ['sast'],
  vulnerabilities_allowed: 0,
  severity_levels: ['high', 'critical'],
  vulnerability_states: ['new_needs_triage'],
};

test('a policy is taken as the body, as a field or as a file, however it was saved', async () => {
  const { org } = await estate(owner);
  const utf16 = Buffer.from(`\ufeff${SCANS.replaceAll('\n', '\r\n')}`, 'utf16le');
  const form = new FormData();
  form.set('file', new Blob([utf16]), 'policy.yml');
  for (const [type, body] of [
    ['application/yaml', SCANS],
    ['application/x-www-form-urlencoded', SCANS],
    ['application/json', utf16],
    [undefined, { content: SCANS }],
    [undefined, new URLSearchParams({ content: SCANS })],
    [undefined, form],
  ] as const) {
    const client = type ? owner.with({ 'content-type': type }) : owner;
    expect(await client.put(`${org}/security_policy`, body)).toAnswer(200, {
      content: SCANS,
      warnings: [],
    });
  }

  const broken = await owner.put(
    `${org}/security_policy`,
    SCANS.replace('secret_detection', 'secrets'),
  );
  expect(broken).toAnswer(400, {
    errors: [{ line: 12, field: 'scan_execution_policy[0].actions[0].scan' }],
  });
  expect(await owner.put(`${org}/security_policy`, '')).toAnswer(400, /is missing/);
  expect(await owner.put(`${org}/security_policy`, Buffer.from('# é', 'latin1'))).toAnswer(
    400,
    /save it as UTF-8/,
  );
  expect(await owner.put(`${org}/security_policy`, `# ${'x'.repeat(300_000)}`)).toAnswer(
    413,
    /256 KB/,
  );
  expect(await owner.put(`${org}/security_policy?dry_run=true`, 'experiments: {}')).toAnswer(200, {
    warnings: [{ field: 'experiments' }],
  });
  expect(await owner.get(`${org}/security_policy`)).toAnswer(200, { content: SCANS });
  await ok(owner.delete(`${org}/security_policy`));
  expect(await owner.get(`${org}/security_policy`)).toAnswer(200, { content: '', policies: [] });
});

test('required scans join the locked setting with the policies of every level', async () => {
  const { organization, org, group, project, at } = await estate(owner);
  await addMember(owner, project, ada, MAINTAINER);
  await ok(owner.put(`${org}/settings/enforced_scans`, { value: ['sast'], locked: true }));
  await setPolicies(owner, `groups/${group.id}`, SCANS);
  expect(await ada.put(`${at}/settings/enforced_scans`, { value: [] })).toAnswer(403);
  expect(await ada.put(`${at}/security_policy`, SCANS)).toAnswer(403);

  expect(await ada.get(`${at}/required_scans`)).toAnswer(200, {
    branch: 'main',
    scans: [
      {
        scan: 'sast',
        policy: null,
        job: 'sast-1',
        source: { type: 'organization', id: organization.id },
      },
      {
        scan: 'secret_detection',
        policy: 'Secrets on releases',
        variables: { DEPTH: '50' },
        skip_ci: { allowed: false },
      },
    ],
    schedules: [{ scan: 'secret_detection', cadence: '0 3 * * *', timezone: 'UTC' }],
  });
  const on = async (branch) =>
    (await ok(ada.get(`${at}/required_scans?branch=${branch}`))).scans.map(({ scan }) => scan);
  expect(await on('release/2')).toEqual(['sast', 'secret_detection']);
  expect(await on('release/old')).toEqual(['sast']);
  expect(await on('topic')).toEqual(['sast']);
});

test('a scope picks projects by framework, group and exclusion, and warns of ids from elsewhere', async () => {
  const [{ org, group, team, project }, foreign] = await Promise.all([estate(owner), estate(ada)]);
  const other = await createProject(owner, group);
  const framework = await ok(owner.post(`${org}/compliance_frameworks`, { name: 'SOX' }));
  await ok(
    owner.put(`projects/${other.id}/compliance_frameworks`, { framework_ids: [framework.id] }),
  );
  const scoped = (policy_scope) =>
    setPolicies(owner, org, {
      approval_policy: [
        approvalPolicy({ type: 'any_merge_request', commits: 'any' }, { policy_scope }),
      ],
    });
  const blocked = async (scope) => {
    await scoped(scope);
    return Promise.all(
      [project, other].map(async (each) => !(await evaluate(owner, each)).approved),
    );
  };

  expect(await blocked({ projects: { including: [] } })).toEqual([true, true]);
  expect(await blocked({ groups: { including: [{ id: team.id }] } })).toEqual([true, false]);
  expect(
    await blocked({
      groups: { including: [{ id: group.id }] },
      projects: { excluding: [{ id: project.id }] },
    }),
  ).toEqual([false, true]);
  const both = {
    compliance_frameworks: [{ id: framework.id }],
    groups: { including: [{ id: team.id }] },
  };
  expect(await blocked(both)).toEqual([false, false]);
  expect(await blocked({ ...both, match_mode: 'any' })).toEqual([true, true]);
  expect(await owner.delete(`${org}/compliance_frameworks/${framework.id}`)).toAnswer(
    400,
    /scoped to this framework/,
  );

  const { warnings } = await scoped({
    projects: { including: [{ id: foreign.project.id }, { id: 2 ** 40 }] },
  });
  expect(warnings.map(({ message }) => message)).toEqual(
    Array(2).fill('is not a project of this organization'),
  );
});

test('new findings need approval, and a missing report fails closed unless the policy says otherwise', async () => {
  const { org, project, at } = await estate(owner);
  await addMember(owner, project, ada, DEVELOPER);
  const set = (rule = {}, fields = {}) =>
    setPolicies(owner, org, {
      approval_policy: [approvalPolicy({ ...SCAN_FINDING, ...rule }, fields)],
    });
  const ask = (fields = {}) => evaluate(ada, project, { author_id: ada.id, ...fields });

  await set({}, { fallback_behavior: { fail: 'open' } });
  expect(await ask()).toMatchObject({ approved: true, violations: [] });
  await set();
  expect(await ask()).toMatchObject({
    approved: false,
    violations: [{ policy: 'Guard', reason: 'missing_report' }],
  });
  expect(await ask({ target_branch: 'scratch' })).toMatchObject({ approved: true });
  expect(await ask({ target_branch: 'scratch', target_branch_protected: true })).toMatchObject({
    approved: false,
  });

  await upload(ada, project, report([finding('old')]));
  await upload(
    ada,
    project,
    report([finding('old'), finding('minor', 'Low')]),
    'branch=topic&sha=aaaaaaa',
  );
  expect(await ask()).toMatchObject({ approved: true, rules: [] });
  expect(await ask({ source_branch: 'main' })).toMatchObject({
    violations: [{ reason: 'missing_report' }],
  });
  expect(await ask({ sha: 'bbbbbbb' })).toMatchObject({
    violations: [{ reason: 'missing_report' }],
  });

  await upload(ada, project, report([finding('old'), finding('new')]), 'branch=topic');
  expect(await ask()).toMatchObject({
    approved: false,
    violations: [{ reason: 'findings', count: 1, findings: [{ title: 'Breaks new' }] }],
    rules: [
      {
        rule_type: 'report_approver',
        report_type: 'scan_finding',
        remaining_approvers: [{ id: owner.id }],
      },
    ],
  });
  expect(await ask({ approver_ids: [owner.id] })).toMatchObject({ approved: true });
  expect(await ada.get(`${at}/vulnerabilities`)).toAnswer(200, [{ title: 'Breaks old' }]);

  await set({ vulnerabilities_allowed: 1 });
  expect((await ask()).approved).toBe(true);
  await set({ vulnerabilities_allowed: 1, vulnerability_states: ['new_needs_triage', 'detected'] });
  expect(await ask()).toMatchObject({ approved: false, violations: [{ count: 2 }] });
  await set({
    vulnerability_states: ['detected'],
    vulnerability_age: { operator: 'greater_than', value: 1, interval: 'week' },
  });
  expect((await ask()).approved).toBe(true);
  await set({ scanners: [{ type: 'sast', severity_levels: ['critical'] }] });
  expect((await ask()).approved).toBe(true);
  await set({}, { enforcement_type: 'warn' });
  expect(await ask()).toMatchObject({ approved: true, violations: [{ enforced: false }] });
  await set(
    {},
    { bypass_settings: { branches: [{ source: { pattern: 'top*' }, target: { name: 'main' } }] } },
  );
  expect(await ask()).toMatchObject({ approved: true, violations: [] });
});

test('a project can neither take a branch out of a policy from above, nor have a Developer rewrite its baseline', async () => {
  const { org, project, at } = await estate(owner);
  await addMember(owner, project, ada, DEVELOPER);
  await setPolicies(owner, org, { approval_policy: [approvalPolicy(SCAN_FINDING)] });
  await ok(owner.put(`${org}/settings/protected_branches`, { value: ['release/*'] }));
  await ok(owner.put(`${at}/settings/protected_branches`, { value: [] }));
  expect((await evaluate(ada, project, { target_branch: 'release/1' })).approved).toBe(false);

  await ok(owner.put(`${org}/settings/protected_report_level`, { value: 'maintainer' }));
  expect(await ada.post(`${at}/security_reports`, report([]))).toAnswer(403, /protected branch/);
  const clean = { version: '2.1.0', runs: [{ tool: { driver: { name: 'Grype' } }, results: [] }] };
  expect(await upload(ada, project, clean, 'branch=topic')).toMatchObject({
    reports: [{ report_types: ['dependency_scanning'] }],
  });
  expect((await evaluate(ada, project)).violations).toMatchObject([{ reason: 'missing_report' }]);
});

test("with report_level, an author cannot replace CI's report on their branch, and a Security Manager still sends it", async () => {
  const { org, project, at } = await estate(owner);
  const ci = await canopy.person('ci');
  await addMember(owner, project, ada, DEVELOPER);
  await addMember(owner, project, ci, SECURITY_MANAGER);
  await setPolicies(owner, org, { approval_policy: [approvalPolicy(SCAN_FINDING)] });
  expect(await owner.get(`${at}/settings/report_level`)).toAnswer(200, { value: 'developer' });
  await upload(ci, project, report([]));
  await upload(ada, project, report([]), 'branch=topic');

  await ok(owner.put(`${org}/settings/report_level`, { value: 'maintainer', locked: true }));
  const { reports } = await upload(ci, project, report([finding('a', 'Critical')]), 'branch=topic');
  for (const query of ['branch=topic', 'branch=refs/heads/topic', 'branch=topic&category=x', ''])
    expect(await ada.post(`${at}/security_reports?${query}`, report([]))).toAnswer(403);
  expect(await ada.delete(`${at}/security_reports/${reports[0].id}`)).toAnswer(403);
  expect((await evaluate(ada, project)).approved).toBe(false);
  expect(await owner.can(ada, 'create_security_report', 'project', project)).toBe(false);

  await upload(owner, project, report([]), 'branch=topic');
  expect((await evaluate(ada, project)).approved).toBe(true);
});

test('a finding that was dismissed counts as new only where the policy says so', async () => {
  const { org, project, at } = await estate(owner);
  await upload(owner, project, report([finding('noise')]));
  const [{ id }] = await owner.all(`${at}/vulnerabilities`);
  await ok(owner.post(`vulnerabilities/${id}/dismiss`));
  await upload(owner, project, report([]));
  await upload(owner, project, report([finding('noise')]), 'branch=topic');
  for (const [vulnerability_states, approved] of [
    [['new_needs_triage'], true],
    [[], false],
  ] as const) {
    await setPolicies(owner, org, {
      approval_policy: [approvalPolicy({ ...SCAN_FINDING, vulnerability_states })],
    });
    expect((await evaluate(owner, project)).approved).toBe(approved);
  }
});

test('a forbidden licence needs approval when it is new, and not when a known package changes version', async () => {
  const { org, project } = await estate(owner);
  const rule = {
    type: 'license_finding',
    match_on_inclusion_license: true,
    license_types: ['GNU General Public License v3.0 only'],
    license_states: ['newly_detected'],
  };
  await setPolicies(owner, org, { approval_policy: [approvalPolicy(rule)] });
  expect((await evaluate(owner, project)).violations).toMatchObject([{ reason: 'missing_report' }]);

  await upload(owner, project, sbom([['known', '1.0.0', 'GPL-3.0-only']]));
  const harmless = [
    ['known', '2.0.0', 'GPL-3.0-only'],
    ['dual', '1.0.0', 'MIT OR GPL-3.0-only'],
  ];
  await upload(owner, project, sbom(harmless), 'branch=topic');
  expect((await evaluate(owner, project)).approved).toBe(true);
  await upload(
    owner,
    project,
    sbom([...harmless, ['added', '1.0.0', 'MIT AND GPL-3.0']]),
    'branch=topic',
  );
  expect(await evaluate(owner, project)).toMatchObject({
    approved: false,
    violations: [{ reason: 'licenses', dependencies: [{ name: 'added' }] }],
  });
});

test("a violated policy tightens the project's settings, and blocks when nobody can meet it", async () => {
  const { org, project, at } = await estate(owner);
  await ok(owner.put(`${at}/merge_request_approval_setting`, { allow_author_approval: true }));
  const policy = approvalPolicy(
    { type: 'any_merge_request', commits: 'unsigned' },
    { approval_settings: { prevent_approval_by_author: true } },
  );
  await setPolicies(owner, org, { approval_policy: [policy] });
  const own = { author_id: owner.id, approver_ids: [owner.id] };
  expect(await evaluate(owner, project, own)).toMatchObject({
    approved: false,
    rules: [{ invalid: true }],
    settings: { allow_author_approval: false },
  });
  expect(await evaluate(owner, project, { ...own, unsigned_commits: false })).toMatchObject({
    approved: true,
    settings: { allow_author_approval: true },
  });
});
