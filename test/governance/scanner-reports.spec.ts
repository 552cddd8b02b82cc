import { createHash } from 'node:crypto';
import { v5 } from 'uuid';
import { ok } from '../support/client';
import { createProject } from '../support/fixtures';
import {
  approvalPolicy,
  estate,
  evaluate,
  finding,
  report,
  setPolicies,
  upload,
} from '../support/governance';
import { canopy, type Person } from '../support/installation';

let owner: Person, place: Awaited<ReturnType<typeof estate>>;
beforeAll(async () => {
  [owner] = await canopy.people('owner');
  place = await estate(owner);
});

const result = (startLine: number, fields: object = {}) => ({
  ruleId: 'weak',
  message: { text: 'A weak spot' },
  locations: [
    { physicalLocation: { artifactLocation: { uri: 'pay%20day.go' }, region: { startLine } } },
  ],
  ...fields,
});
const hashed = (line: number, hash: string) =>
  result(line, { partialFingerprints: { primaryLocationLineHash: hash } });
const sarif = (name: string, results: object[], run: object = {}) => ({
  version: '2.1.0',
  runs: [{ tool: { driver: { name, rules: [{ id: 'weak' }] } }, results, ...run }],
});
const image = (tag: string) => {
  const location = { image: `hub.test/shop:${tag}`, dependency: { package: { name: 'zlib' } } };
  return report([finding('CVE-2031-7', 'High', { location })], 'layers', 'container_scanning');
};
const hosts = (...names: string[]) =>
  report(
    names.map((hostname) => finding('header', 'Low', { location: { hostname, path: '/' } })),
    'probe',
    'dast',
  );

/** Creates a project whose policy allows no new finding of the given scanners. */
async function gated(...scanners: string[]) {
  const project = await createProject(owner, place.group);
  const at = `projects/${project.id}`;
  const rule = {
    type: 'scan_finding',
    scanners,
    severity_levels: [],
    vulnerabilities_allowed: 0,
    vulnerability_states: ['new_needs_triage'],
  };
  await setPolicies(owner, at, { approval_policy: [approvalPolicy(rule)] });
  const list = async () => (await owner.all(`${at}/vulnerabilities`)).sort((a, b) => a.id - b.id);
  return {
    project,
    list,
    send: (body: object, query = '') => upload(owner, project, body, query),
    breaches: async (fields = {}) =>
      (await evaluate(owner, project, fields)).violations.map(
        ({ reason, count }) => `${reason} ${count}`,
      ),
    dismissFirst: async () => ok(owner.post(`vulnerabilities/${(await list())[0].id}/dismiss`)),
  };
}

/** Runs statements on a project's rows, which `$1` names, past the guard on writes. */
async function rewrite(project: { id: number }, ...statements: string[]) {
  const database = await canopy.connect({
    service: 'governance',
    cell: await canopy.cellOf(place.organization),
  });
  try {
    await database.query('set session_replication_role = replica');
    for (const statement of statements) await database.query(statement, [project.id]);
  } finally {
    await database.end();
  }
}
const WITHOUT_TRAITS = ['vulnerabilities', 'branch_findings'].map(
  (table) => `update ${table} set traits = null where node_id = $1`,
);

test('a leaked secret blocks a merge request, and a report of unknown type is no clean scan', async () => {
  const { project, send, breaches } = await gated('secret_detection');
  const { warnings } = await send(sarif('House', []), 'branch=topic');
  expect(warnings).toEqual([expect.stringContaining('report_type')]);
  expect(await breaches()).toEqual(['missing_report 1']);
  await send(sarif('House', []), 'branch=topic&report_type=secret_detection');
  expect(await breaches()).toEqual([]);
  await send(sarif('gitleaks', []));
  await send(sarif('gitleaks', [result(2)]), 'branch=topic');
  expect(await breaches()).toEqual(['findings 1']);
  expect(
    await owner.post(`projects/${project.id}/security_reports?report_type=dast`, report([])),
  ).toAnswer(400, /report_type/);
});

test.each([
  [
    'SARIF',
    sarif('PMD', [result(1)]),
    sarif('PMD', [result(1, { ruleId: 'other' })], {
      invocations: [{ executionSuccessful: false }],
    }),
  ],
  [
    'GitLab',
    report([finding('a')]),
    { ...report([finding('b')]), scan: { ...report([]).scan, status: 'failure' } },
  ],
])(
  'an incomplete %s scan adds its findings, fixes none and passes no gate',
  async (_, whole, partial) => {
    const { send, list, breaches } = await gated('sast');
    await send(whole);
    expect(await send(partial)).toMatchObject({
      vulnerabilities: { created: 1, no_longer_detected: 0 },
      reports: [{ complete: false }],
      warnings: [expect.stringContaining('incomplete')],
    });
    expect((await list()).map((each) => each.resolved_on_default_branch)).toEqual([false, false]);
    await send(report([], 'another'), 'branch=topic');
    await send(whole, 'branch=topic');
    await send(partial, 'branch=topic');
    expect(await breaches()).toEqual(['missing_report 1']);
    await send(whole, 'branch=topic');
    expect(await breaches()).toEqual([]);
    expect((await send(whole)).vulnerabilities.no_longer_detected).toBe(1);
  },
);

const lint = (start_line: number) =>
  report([finding('a', 'High', { location: { file: 'a', start_line } })]);

describe.each(['this release', 'release 0.1.0'])('a finding that %s stored', (release) => {
  test.each([
    [
      'a line with a fingerprint moves',
      sarif('CodeQL', [hashed(5, 'a')]),
      sarif('CodeQL', [hashed(8, 'a')]),
    ],
    ['a line without a fingerprint moves', lint(5), lint(8)],
    ['an image is rebuilt', image('4.1.0-17'), image('4.1.0-18')],
  ])('keeps its id and its triage when %s', async (_, before, after) => {
    const { project, send, list, breaches, dismissFirst } = await gated();
    await send(before);
    if (release === 'release 0.1.0') await rewrite(project, ...WITHOUT_TRAITS);
    await send(after, 'branch=topic');
    expect(await breaches()).toEqual([]);
    const {
      id,
      finding: { uuid },
    } = await dismissFirst();
    expect((await send(after)).vulnerabilities).toMatchObject({
      created: 0,
      no_longer_detected: 0,
    });
    expect(await list()).toMatchObject([
      { id, state: 'dismissed', finding: { uuid }, resolved_on_default_branch: false },
    ]);
  });
});

test('a new finding on the line that a dismissed one left is new, on any target branch', async () => {
  const { send, list, breaches, dismissFirst } = await gated('sast');
  await send(sarif('CodeQL', [hashed(5, 'a')]));
  await dismissFirst();
  const both = sarif('CodeQL', [hashed(5, 'b'), hashed(6, 'a')]);
  await send(both, 'branch=topic');
  await send(sarif('CodeQL', []), 'branch=stable');
  const stable = { target_branch: 'stable', target_branch_protected: true };
  expect([await breaches(), await breaches(stable)]).toEqual([['findings 1'], ['findings 1']]);
  await send(sarif('CodeQL', [hashed(40, 'b')]), 'branch=stable');
  expect(await breaches(stable)).toEqual([]);
  await send(both);
  expect(await list()).toMatchObject([
    { state: 'dismissed', location: { start_line: 6 } },
    { state: 'detected', location: { start_line: 5 } },
  ]);
});

test('of two hosts that release 0.1.0 merged, the one that it showed keeps the triage', async () => {
  const { project, send, list, dismissFirst } = await gated('dast');
  await send(hosts('https://b.test'));
  await dismissFirst();
  await rewrite(project, ...WITHOUT_TRAITS);
  await send(hosts('https://a.test', 'https://b.test'));
  expect(await list()).toMatchObject([
    { state: 'dismissed', location: { hostname: 'https://b.test' } },
    { state: 'detected', location: { hostname: 'https://a.test' } },
  ]);
});

test('a secret that release 0.1.0 stored as SAST, under an encoded path, is the same finding', async () => {
  const { project, send, list, breaches, dismissFirst } = await gated();
  const sha1 = (text: string) => createHash('sha1').update(text).digest('hex');
  const name = ['sast', sha1('sarif_rule:weak'), sha1('pay%20day.go:2:'), project.id].join('-');
  const uuid = v5(name, '58dc0f06-936c-43b3-93bb-71693f1b6570');
  const leak = sarif('gitleaks', [result(2)]);
  for (const branch of ['main', 'old']) await send(leak, `branch=${branch}`);
  await rewrite(
    project,
    ...WITHOUT_TRAITS.map((each) =>
      each.replace(' set ', ` set uuid = '${uuid}', report_type = 'sast', `),
    ),
    `update vulnerabilities set digest = '', details = jsonb_set(details, '{location,file}', '"pay%20day.go"') where node_id = $1`,
    `update reports set report_types = '{secret_detection,sast}' where node_id = $1`,
  );
  await send(leak, 'branch=topic');
  expect(await breaches()).toEqual([]);
  expect(await breaches({ target_branch: 'old', target_branch_protected: true })).toEqual([]);
  await send(leak);
  expect(await breaches({ source_branch: 'old' })).toEqual([]);
  const { id } = await dismissFirst();
  await send(leak);
  expect(await list()).toMatchObject([
    { id, state: 'dismissed', report_type: 'secret_detection', finding: { uuid } },
  ]);
});
