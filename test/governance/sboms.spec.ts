import { ok } from '../support/client';
import { addMember, createProject, DEVELOPER } from '../support/fixtures';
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

let owner: Person, developer: Person;
let place: Awaited<ReturnType<typeof estate>>;
beforeAll(async () => {
  [owner, developer] = await canopy.people('owner', 'developer');
  place = await estate(owner);
});

const dependencies = ({ id }, query = '') => owner.all(`projects/${id}/dependencies?${query}`);
const bom = (purls: string[], vulnerabilities?: object[]) =>
  sbom([], {
    components: purls.map((purl, at) => ({ name: 'a', purl, 'bom-ref': `ref-${at}` })),
    vulnerabilities,
  });

test('CycloneDX as XML and SPDX are accepted, and an unrecognized licence fails a gate closed', async () => {
  const project = await createProject(owner, place.group);
  const xml =
    '<bom xmlns="http://cyclonedx.org/schema/bom/1.4"><components><component><name>old</name></component></components></bom>';
  expect(
    await upload(owner.with({ 'content-type': 'application/xml' }), project, xml),
  ).toMatchObject({ format: 'cyclonedx', components: 1 });
  const packages = [
    { name: 'free', licenseDeclared: 'GNU GPL v3' },
    { name: 'odd', licenseDeclared: 'Ask Bob' },
  ];
  expect(
    await upload(owner, project, { spdxVersion: 'SPDX-2.3', packages }, 'branch=topic'),
  ).toMatchObject({ format: 'spdx', warnings: [expect.stringContaining('"Ask Bob"')] });

  const rule = {
    type: 'license_finding',
    match_on_inclusion_license: true,
    license_types: ['GPL-3.0-only'],
    license_states: ['newly_detected'],
  };
  const violationsIf = async (fail: string) => {
    await setPolicies(owner, `projects/${project.id}`, {
      approval_policy: [approvalPolicy(rule, { fallback_behavior: { fail } })],
    });
    return (await evaluate(owner, project)).violations.map((each) => [
      each.reason,
      ...each.dependencies.map(({ name }) => name),
    ]);
  };
  expect(await violationsIf('closed')).toEqual([
    ['licenses', 'free'],
    ['unrecognized_licenses', 'odd'],
  ]);
  expect(await violationsIf('open')).toEqual([['licenses', 'free']]);
});

test('a finding affects the package of its own ecosystem only', async () => {
  const project = await createProject(owner, place.group);
  await upload(
    owner,
    project,
    bom(
      ['pkg:npm/twin@1', 'pkg:pypi/twin@1', 'pkg:gem/twin@1'],
      [{ id: 'CVE-2030-1', affects: [{ ref: 'ref-0' }] }],
    ),
  );
  const location = {
    file: 'api/poetry.lock',
    dependency: { package: { name: 'twin' }, version: '1' },
  };
  await upload(
    owner,
    project,
    report([finding('B', 'High', { location })], 'audit', 'dependency_scanning'),
  );
  expect(
    (await dependencies(project)).map((row) => [row.package_manager, row.vulnerabilities.length]),
  ).toEqual([
    ['pip', 1],
    ['npm', 1],
    ['bundler', 0],
  ]);
});

test('versions are in order on every page, and a package keeps its id when the SBOM changes', async () => {
  const project = await createProject(owner, place.group);
  const versions = [
    '1.2.0',
    'v1.9.0',
    '1.10.0-beta.2',
    '1.10.0-rc.1',
    '1.10.0',
    '1.10.0-3',
    '1.10.0.1',
    '1:0.1',
  ];
  await upload(owner, project, sbom([['pad', '1.10.0']]));
  const [{ id }] = await dependencies(project);
  await upload(owner, project, sbom(versions.toReversed().map((version) => ['pad', version])));
  const rows = await dependencies(project, 'pagination=keyset&per_page=3');
  expect(rows.map(({ version }) => version)).toEqual(versions);
  expect(rows[4].id).toBe(id);
});

test('a VEX document triages what it names if its sender may, and otherwise says why not', async () => {
  const project = await createProject(owner, place.group);
  await addMember(owner, project, developer, DEVELOPER);
  const ids = ['CVE-2030-1', 'CVE-2030-2', 'CVE-2030-3'];
  await upload(
    owner,
    project,
    bom(
      ['pkg:deb/debian/zip@3'],
      ids.map((id) => ({ id, affects: [{ ref: 'ref-0' }] })),
    ),
  );
  const vex = sbom([], {
    components: undefined,
    vulnerabilities: [
      [ids[0], 'not_affected', 'pkg:deb/debian/zip@3?arch=arm64'],
      [ids[1], 'false_positive', 'urn:cdx:6f1c0f0e-0000-4000-8000-000000000001/1#ref-0'],
      [ids[2], 'not_affected', 'pkg:deb/debian/zip@4'],
    ].map(([id, state, ref]) => ({ id, analysis: { state }, affects: [{ ref }] })),
  });
  const reasons = async () =>
    (await owner.all(`projects/${project.id}/vulnerabilities?activity=still_detected`))
      .sort((a, b) => a.title.localeCompare(b.title))
      .map((each) => each.dismissal_reason ?? each.state);

  expect((await upload(developer, project, vex)).warnings).toEqual([
    expect.stringContaining('may not triage'),
  ]);
  expect(await upload(owner, project, vex, 'branch=topic')).toMatchObject({
    reports: [],
    warnings: [expect.stringContaining('default branch')],
  });
  expect(await reasons()).toEqual(['detected', 'detected', 'detected']);
  expect((await upload(owner, project, vex)).warnings).toEqual([
    expect.stringContaining('about CVE-2030-3 were'),
  ]);
  expect(await reasons()).toEqual(['not_applicable', 'false_positive', 'detected']);
  expect((await dependencies(project))[0].vulnerabilities).toHaveLength(1);
});

test('above a project, deleted projects never count, and archived ones only on request', async () => {
  const { org, group, team, project } = await estate(owner);
  const [active, archived] = [await createProject(owner, group), await createProject(owner, group)];
  for (const each of [project, active, archived])
    await upload(owner, each, bom(['pkg:npm/a@1'], [{ id: 'A', affects: [{ ref: 'ref-0' }] }]));
  await ok(owner.post(`projects/${archived.id}/archive`));
  await ok(owner.delete(`groups/${team.id}`));
  const totals = (route: string, query = '') =>
    Promise.all([
      owner.all(`${route}/vulnerabilities?${query}`).then(({ length }) => length),
      owner.all(`${route}/dependencies?${query}`).then(({ length }) => length),
      ok(owner.get(`${route}/vulnerabilities/summary?${query}`)).then(({ total }) => total),
      ok(owner.get(`${route}/vulnerabilities/trend?days=1&${query}`)).then(([{ total }]) => total),
    ]);
  for (const route of [org, `groups/${group.id}`]) {
    expect(await totals(route)).toEqual([1, 1, 1, 1]);
    expect(await totals(route, 'include_archived=true')).toEqual([2, 2, 2, 2]);
  }
  for (const { id } of [project, archived])
    expect(await totals(`projects/${id}`)).toEqual([1, 1, 1, 1]);
});
