import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { Client, ok } from '../support/client';
import {
  addMember,
  createProject,
  day,
  DEVELOPER,
  REPORTER,
  SECURITY_MANAGER,
} from '../support/fixtures';
import { estate, finding, report, sbom, upload } from '../support/governance';
import { canopy, type Person } from '../support/installation';
import { eventually } from '../support/wait';

let owner: Person, ada: Person, bob: Person;
beforeAll(async () => void ([owner, ada, bob] = await canopy.people('owner', 'ada', 'bob')));

const byTitle = async (route: string, client: Client = owner) =>
  Object.fromEntries(
    (await client.all(`${route}/vulnerabilities`)).map((each) => [
      each.title.replace('Breaks ', ''),
      each,
    ]),
  );

const SAMPLES = process.env.CANOPY_SAMPLES ?? join(__dirname, '../../../shared/samples');

(existsSync(SAMPLES) ? describe : describe.skip)('reports of real tools', () => {
  let group;
  beforeAll(async () => void ({ group } = await estate(owner)));
  const taken = async (file: string) => {
    const project = await createProject(owner, group);
    await upload(owner, project, readFileSync(join(SAMPLES, file)));
    return `projects/${project.id}`;
  };

  test.each([
    ['gl-sast-semgrep-15.1.4.json', { high: 2, medium: 6 }],
    ['gl-sast-findsecbugs-3.0.0.json', { high: 2, medium: 1 }],
    ['gl-dependency-scanning-sonatype-15.2.1.json', { critical: 9, high: 11, low: 8 }],
    ['gl-dependency-scanning-gemnasium-3.0.0.json', { high: 2, unknown: 1 }],
    ['gl-container-scanning-trivy-15.0.6.json', { high: 6, medium: 33, low: 58 }],
    ['grype.sarif', { critical: 1, high: 11, medium: 4, low: 6 }],
    ['mobsfscan.sarif', { high: 1, medium: 1, low: 7 }],
  ])('%s gives %j', async (file, counts) => {
    const { severity } = await ok(owner.get(`${await taken(file)}/vulnerabilities/summary`));
    expect(severity).toEqual({
      critical: 0,
      high: 0,
      medium: 0,
      low: 0,
      unknown: 0,
      info: 0,
      ...counts,
    });
  });

  test.each([
    ['cyclonedx-1.4-expressions.cdx.json', 67, 59, 7],
    ['cyclonedx-1.5-mixed-licences.cdx.json', 7, 6, 0],
    ['cyclonedx-1.6-nested.cdx.json', 52, 52, 0],
  ])('%s gives %i components, %i licences and %i vulnerabilities', async (file, ...counts) => {
    const rows = await owner.all(`${await taken(file)}/dependencies?per_page=100`);
    expect(
      [rows, rows.flatMap((row) => row.licenses), rows.flatMap((row) => row.vulnerabilities)].map(
        ({ length }) => length,
      ),
    ).toEqual(counts);
  });
});

test('a vulnerability keeps its identity and its triage through later scans', async () => {
  const { org, project, at } = await estate(owner);
  const all = ['kept', 'dismissed', 'resolved', 'fixed'].map((rule) => finding(rule));
  expect(await upload(owner, project, report(all))).toMatchObject({
    findings: 4,
    vulnerabilities: { created: 4 },
  });
  const first = await byTitle(at);
  expect((await upload(owner, project, report(all.toReversed()))).vulnerabilities).toEqual({
    created: 0,
    updated: 0,
    reappeared: 0,
    no_longer_detected: 0,
  });
  expect(await byTitle(at)).toEqual(first);

  const triage = (name, verb, body?) =>
    owner.post(`vulnerabilities/${first[name].id}/${verb}`, body);
  expect(await triage('kept', 'confirm')).toAnswer(201, {
    state: 'confirmed',
    confirmed_by_id: owner.id,
  });
  expect(await triage('kept', 'confirm')).toAnswer(304);
  expect(
    await triage('dismissed', 'dismiss', {
      dismissal_reason: 'USED_IN_TESTS',
      comment: 'A fixture',
    }),
  ).toAnswer(201, { dismissal_reason: 'used_in_tests' });
  await ok(triage('resolved', 'resolve'));

  const later = await upload(
    owner,
    project,
    report([finding('kept', 'Critical'), ...all.slice(1, 3)]),
  );
  expect(later.vulnerabilities).toEqual({
    created: 0,
    updated: 1,
    reappeared: 1,
    no_longer_detected: 1,
  });
  expect(await byTitle(at)).toMatchObject({
    kept: { id: first.kept.id, state: 'confirmed', severity: 'critical' },
    dismissed: { state: 'dismissed', comment: 'A fixture' },
    resolved: { id: first.resolved.id, state: 'detected', resolved_at: null },
    fixed: { state: 'detected', resolved_on_default_branch: true },
  });
  expect(await owner.get(`${org}/vulnerabilities/trend?days=2`)).toAnswer(200, [
    { date: day(-1), total: 0 },
    { date: day(0), total: 2, severity: { critical: 1, high: 1 } },
  ]);
  await upload(owner, project, report(all));
  expect(await owner.get(`vulnerabilities/${first.fixed.id}`)).toAnswer(200, {
    resolved_on_default_branch: false,
  });
  await eventually(async () =>
    expect(await owner.all(`${at}/audit_events?event_type=security_report_ingested`)).toHaveLength(
      3,
    ),
  );
});

test("one scanner's upload never clears another's findings, and neither does another branch's or category's", async () => {
  const { project, at } = await estate(owner);
  await upload(owner, project, report([finding('mine'), finding('both')], 'one'));
  await upload(owner, project, report([finding('theirs'), finding('both', 'Low')], 'two'));
  await upload(owner, project, report([finding('elsewhere')], 'two'), 'branch=topic');
  await upload(owner, project, report([], 'two'), 'category=docs');
  await upload(owner, project, report([], 'two', 'secret_detection'));
  await upload(owner, project, report([], 'one'));
  const detected = async () =>
    (await owner.all(`${at}/vulnerabilities?activity=still_detected`))
      .map(({ title }) => title)
      .sort();
  expect(await detected()).toEqual(['Breaks both', 'Breaks theirs']);

  const { id } = (await owner.all(`${at}/security_reports?branch=main`)).find(
    ({ findings }) => findings === 2,
  );
  await ok(owner.delete(`${at}/security_reports/${id}`));
  expect(await detected()).toEqual([]);
});

test('uploads that race leave each finding once, and the totals right', async () => {
  const { organization, project, at } = await estate(owner);
  await upload(owner, project, report([finding('first')]));
  // Holds each upload just before its end, so that they overlap.
  const blocker = await canopy.connect({
    service: 'governance',
    cell: await canopy.cellOf(organization),
  });
  await blocker.query(
    `begin; select from vulnerability_counts where node_id = ${project.id} for update`,
  );
  const shared = Array.from({ length: 300 }, (_, at) => finding(`rule-${at}`));
  const uploads = Promise.all(
    ['a', 'b', 'c'].map((scanner) =>
      upload(owner, project, report([...shared, finding(scanner)], scanner)),
    ),
  );
  const waiting = `select from pg_locks where not granted and pid in (select pid from pg_locks where relation = 'reports'::regclass or relation = 'presences'::regclass)`;
  await eventually(async () => (await blocker.query(waiting)).rowCount >= 3).finally(() =>
    blocker.end(),
  );
  await uploads;
  expect(await owner.get(`${at}/vulnerabilities/summary`)).toAnswer(200, { total: 304 });
  const listed = await owner.all(`${at}/vulnerabilities?per_page=100&pagination=keyset`);
  expect(new Set(listed.map(({ finding }) => finding.uuid)).size).toBe(304);
});

test('lists, totals, trends and exports hold only the projects that the caller may read findings in', async () => {
  const [{ org, group, team, project, at }, foreign] = await Promise.all([
    estate(owner),
    estate(bob),
  ]);
  const [reported, closed] = await Promise.all([
    createProject(owner, group),
    createProject(owner, team),
  ]);
  await Promise.all([
    addMember(owner, group, ada, REPORTER),
    addMember(owner, project, bob, DEVELOPER),
  ]);
  await addMember(owner, team, ada, SECURITY_MANAGER);
  await ok(
    owner.put(`projects/${closed.id}`, { security_and_compliance_access_level: 'disabled' }),
  );
  for (const [each, name] of [
    [project, 'open'],
    [reported, 'reported'],
    [closed, 'closed'],
  ]) {
    await upload(owner, each, report([finding(name)]));
    await upload(owner, each, sbom([[name, '1.0.0']]));
  }
  await upload(bob, foreign.project, report([finding('foreign')]));

  for (const [client, names] of [
    [owner, ['open', 'reported']],
    [ada, ['open']],
    [bob, ['open']],
  ] as const) {
    for (const route of [org, `groups/${group.id}`]) {
      expect(Object.keys(await byTitle(route, client)).sort()).toEqual(names);
      expect((await client.all(`${route}/dependencies`)).map(({ name }) => name).sort()).toEqual(
        names,
      );
      expect(await client.get(`${route}/vulnerabilities/summary`)).toAnswer(200, {
        total: names.length,
      });
      expect(await client.get(`${route}/vulnerabilities/trend?days=1`)).toAnswer(200, [
        { total: names.length },
      ]);
      expect(
        parse(await ok(client.get(`${route}/vulnerabilities/export`)), { columns: true }),
      ).toHaveLength(names.length);
    }
  }
  expect(await ada.get(`${org}/vulnerabilities?project_id=${reported.id}`)).toAnswer(200, []);
  expect(await ada.get(`projects/${reported.id}/vulnerabilities`)).toAnswer(403);

  const { open, reported: hidden } = await byTitle(org);
  const [{ id: foreignId }] = await bob.all(`${foreign.at}/vulnerabilities`);
  for (const id of [hidden.id, foreignId, 2 ** 50])
    expect(await ada.get(`vulnerabilities/${id}`)).toAnswer(404, {
      message: '404 Vulnerability Not Found',
    });
  expect(await ada.post(`vulnerabilities/${foreignId}/dismiss`)).toAnswer(404, {
    message: '404 Vulnerability Not Found',
  });
  expect(await bob.in(foreign.organization).get(`vulnerabilities/${open.id}`)).toAnswer(404);
  expect(await bob.post(`vulnerabilities/${open.id}/dismiss`)).toAnswer(403);
  expect(await ada.post(`vulnerabilities/${open.id}/dismiss`)).toAnswer(201);
  expect(await ada.post(`projects/${reported.id}/security_reports`, report([]))).toAnswer(403);
  expect(await canopy.anonymous.post(`${at}/security_reports`, report([]))).toAnswer(401);
});

test('filters narrow the list and the totals alike, and the export keeps text as text', async () => {
  const { org, project } = await estate(owner);
  const cwe = {
    identifiers: [
      { type: 'rule', name: 'b', value: 'b' },
      { type: 'cwe', name: 'CWE-79', value: '79' },
    ],
  };
  await upload(
    owner,
    project,
    report([finding('a', 'Low', { name: '=cmd()\u0000' }), finding('b', 'Critical', cwe)]),
  );
  await upload(owner, project, report([finding('Équipe', 'Medium')], 'leaks', 'secret_detection'));
  for (const [query, severities] of [
    ['severity=', ['critical', 'medium', 'low']],
    ['severity[]=low&severity[]=medium', ['medium', 'low']],
    ['report_type=secret_detection', ['medium']],
    ['scanner=lint&severity=low', ['low']],
    ['identifier=cwe-79', ['critical']],
    ['search=equipe', ['medium']],
    ['state=dismissed', []],
  ] as const) {
    const listed = await owner.get(`${org}/vulnerabilities?${query}`);
    expect([listed.body.map(({ severity }) => severity), listed.headers.get('x-total')]).toEqual([
      severities,
      `${severities.length}`,
    ]);
    expect(await owner.get(`${org}/vulnerabilities/summary?${query}`)).toAnswer(200, {
      total: severities.length,
    });
  }
  expect(
    parse(await ok(owner.get(`${org}/vulnerabilities/export`)), { columns: true }),
  ).toMatchObject([
    { Severity: 'critical', CWE: 'CWE-79', 'Full Path': project.path_with_namespace },
    { Tool: 'secret_detection' },
    { Vulnerability: "'=cmd()\ufffd" },
  ]);
});

test('the dependency list says which projects use a package at which versions, with their open vulnerabilities', async () => {
  const { org, group, project, at } = await estate(owner);
  const other = await createProject(owner, group);
  await upload(
    owner,
    project,
    sbom([
      ['aaa', '1.0.0', 'MIT'],
      ['left-pad', '1.0.0', 'MIT OR Apache-2.0'],
      ['left-pad', '2.0.0'],
    ]),
  );
  await upload(owner, other, sbom([['left-pad', '1.3.0', 'Apache 2.0']]));
  await upload(owner, other, sbom([['left-pad', '9.0.0']]), 'branch=topic');
  const location = {
    file: 'package-lock.json',
    dependency: { package: { name: 'left-pad' }, version: '1.0.0' },
  };
  await upload(
    owner,
    project,
    report([finding('CVE-2026-1', 'High', { location })], 'audit', 'dependency_scanning'),
  );
  const found = async (query) =>
    (await owner.all(`${org}/dependencies?${query}`)).map((row) => [
      row.project.id,
      row.version,
      row.vulnerabilities.length,
    ]);

  expect(await found('name=left-pad')).toEqual([
    [project.id, '1.0.0', 1],
    [project.id, '2.0.0', 0],
    [other.id, '1.3.0', 0],
  ]);
  expect(await found('license=Apache-2.0')).toEqual([
    [project.id, '1.0.0', 1],
    [other.id, '1.3.0', 0],
  ]);
  expect(await found('license=unknown')).toEqual([[project.id, '2.0.0', 0]]);
  const [{ vulnerabilities }] = await owner.all(`${at}/dependencies?package_manager=npm`);
  await ok(owner.post(`vulnerabilities/${vulnerabilities[0].id}/dismiss`));
  expect(await found('vulnerable=true')).toEqual([]);

  await upload(owner, project, sbom([['aaa', '1.1.0', 'MIT']]));
  expect(parse(await ok(owner.get(`${at}/dependencies/export`)), { columns: true })).toMatchObject([
    { Name: 'aaa', Version: '1.1.0', Licenses: 'MIT' },
  ]);
});

test('a report that cannot be used is refused with its cause, and leaves the earlier results', async () => {
  const { project, at } = await estate(owner);
  const text = JSON.stringify(report([finding('a')]), null, 2);
  const form = new FormData();
  form.set(
    'file',
    new Blob([Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')]),
    'report.json',
  );
  form.set('branch', 'topic');
  expect(await upload(owner, project, form)).toMatchObject({ branch: 'topic', findings: 1 });
  await upload(owner.with({ 'content-type': 'application/x-www-form-urlencoded' }), project, text);
  const before = await byTitle(at);

  for (const [body, status, cause] of [
    [text.slice(0, -20), 400, /truncated/],
    [{ name: 'a-package', version: '1.0.0' }, 400, /not a GitLab security report/],
    ['', 400, /is empty/],
    [report([{ name: 'a' }]), 400, /vulnerabilities\[0\]\.location/],
    ['['.repeat(100_000), 400, /nested more than 100/],
    [new FormData(), 400, /is missing|multipart/],
    [Buffer.alloc(50 * 1024 * 1024 + 1, ' '), 413, /larger than 50 MB/],
  ] as const)
    expect(await owner.post(`${at}/security_reports`, body)).toAnswer(status, cause);
  expect(await byTitle(at)).toEqual(before);
});

test('a report larger than any message goes through', async () => {
  const { project } = await estate(owner);
  const padded = { ...report([finding('a')]), remediations: 'x'.repeat(9 * 1024 * 1024) };
  expect(await upload(owner, project, padded)).toMatchObject({ findings: 1 });
});
