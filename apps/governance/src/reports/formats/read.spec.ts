import { DomainError } from '@canopy/contracts';
import fc from 'fast-check';
import { readReport } from './read';

const read = (json: unknown, projectId = 1) =>
  readReport(Buffer.from(JSON.stringify(json)), projectId);
const findingsOf = (json: unknown) =>
  read(json).scans.flatMap(({ findings }) => findings.map(({ row }) => JSON.parse(row)));

const gitlab = (type: string, ...findings: object[]) => ({
  version: '15.1.0',
  scan: { type, scanner: { id: 'tool', name: 'Tool' } },
  vulnerabilities: findings.map((each) => ({
    identifiers: [{ type: 'cve', name: 'CVE-2026-1', value: 'CVE-2026-1' }],
    ...each,
  })),
});
const at = {
  locations: [
    { physicalLocation: { artifactLocation: { uri: 'a.ts' }, region: { startLine: 3 } } },
  ],
};
const sarif = (results: object[], rules: object[] = []) => ({
  version: '2.1.0',
  runs: [{ tool: { driver: { name: 'Tool', rules } }, results }],
});
const BOM = {
  bomFormat: 'CycloneDX',
  specVersion: '1.5',
  components: [
    {
      name: 'core',
      purl: 'pkg:maven/org.example/core@1.0',
      'bom-ref': 'a',
      components: [{ name: 'inner', purl: 'nonsense' }],
    },
  ],
  vulnerabilities: [{ id: 'CVE-2026-2', ratings: [{ score: 9.1 }], affects: [{ ref: 'a' }] }],
};

test("a dependency's location has GitLab's fingerprint, whatever its version", () => {
  const location = (version) => ({
    location: { file: 'yarn.lock', dependency: { package: { name: 'debug' }, version } },
  });
  expect(
    findingsOf(gitlab('dependency_scanning', location('1.0.5'), location('2.0.0'))),
  ).toMatchObject([
    {
      title: 'CVE-2026-1 in debug (yarn.lock)',
      package_versions: ['1.0.5', '2.0.0'],
      details: { location_fingerprint: '228998b5db51d86d3b091939e2f5873ada0a14a1' },
    },
  ]);
});

test('a tracked finding survives a move of its line, and one in an image survives a new commit tag', () => {
  const tracking = {
    items: [{ signatures: [{ algorithm: 'scope_offset', value: 'a.ts|f[0]:1' }] }],
  };
  const lines = [1, 9].map((start_line) => ({ location: { file: 'a.ts', start_line } }));
  expect(findingsOf(gitlab('sast', ...lines))).toHaveLength(2);
  expect(findingsOf(gitlab('sast', ...lines.map((each) => ({ ...each, tracking }))))).toHaveLength(
    1,
  );
  const images = (...tags) =>
    findingsOf(
      gitlab(
        'container_scanning',
        ...tags.map((tag) => ({ location: { image: `host:5000/app${tag}` } })),
      ),
    );
  expect(images(':3f9c2ab1', ':1234567', ':latest', '', '@sha256:abc')).toHaveLength(1);
  expect(images(':1.2.0', ':v1.3.0')).toHaveLength(2);
});

test('a report from before schema 3 names its type and scanner in its findings', () => {
  const { vulnerabilities } = gitlab('', {
    category: 'sast',
    message: 'Old',
    scanner: { id: 'old', name: 'Old' },
    location: {},
  });
  expect(read({ version: '2.0', vulnerabilities }).scans).toMatchObject([
    { reportTypes: ['sast'], findings: [{ row: expect.stringContaining('"title":"Old"') }] },
  ]);
});

test("SARIF's severities, types and suppressions follow GitLab", () => {
  const rules = [
    { id: 'scored', properties: { 'security-severity': '9.0', tags: ['external/cwe/cwe-798'] } },
    { id: 'levelled', defaultConfiguration: { level: 'note' } },
  ];
  const results = [
    { ruleId: 'scored', level: 'note' },
    { ruleIndex: 1, rank: -1 },
    { ruleId: 'CVE-2026-12345-left-pad', rank: 75 },
    { ruleId: 'hushed', suppressions: [{ kind: 'inSource' }] },
    { ruleId: 'disputed', suppressions: [{ status: 'rejected' }] },
  ];
  const file = sarif(
    [...results.map((each) => ({ ...each, ...at })), { ruleId: 'nowhere' }],
    rules,
  );
  expect(findingsOf(file).map((each) => [each.report_type, each.severity])).toEqual([
    ['secret_detection', 5],
    ['sast', 2],
    ['dependency_scanning', 4],
    ['sast', 3],
    ['sast', 3],
  ]);
  expect(read(file).warnings).toEqual([expect.stringContaining('does not know the tool Tool')]);
});

test('an SBOM gives nested components, and links its vulnerabilities to them', () => {
  expect(findingsOf(BOM)).toMatchObject([{ severity: 5, package_key: 'org.example/core' }]);
  expect(read(BOM)).toMatchObject({
    warnings: [expect.stringContaining('malformed purl')],
    scans: [
      {
        components: [{ name: 'org.example/core', version: '1.0' }, { name: 'inner' }],
      },
      { reportTypes: ['dependency_scanning'] },
    ],
  });
});

test('only web addresses are kept as links', () => {
  const links = [{ url: 'javascript:alert(1)' }, { url: 'https://example.com/a' }];
  expect(findingsOf(gitlab('sast', { location: {}, links }))[0].details.links).toEqual([
    'https://example.com/a',
  ]);
});

test.each([
  [{ ...gitlab('sast'), scan: { type: 'sast', status: 'failure' } }, /no usable scan.scanner/],
  [{ version: '2.0', vulnerabilities: [] }, /needs a scan.type/],
  [gitlab('sast', { location: {}, identifiers: [] }), /vulnerabilities\[0\]\.identifiers/],
  [{ ...sarif([]), version: '1.0.0' }, /only 2.1.0/],
  [sarif(null), /runs\[0\]\.results/],
  [sarif([null]), /runs\[0\]\.results\[0\]/],
  [{ ...BOM, components: [{ version: '1' }] }, /components\[0\]\.name/],
  [{ auditReportVersion: 2, vulnerabilities: {} }, /not a GitLab security report/],
])('what would clear findings by mistake is refused: %#', (json, cause) => {
  expect(() => read(json)).toThrow(cause);
});

test('whatever one value of a report is changed to, it is read or refused, and what is read can be stored', () => {
  const reports = [
    gitlab('sast', { name: 'a', location: { file: 'a', start_line: 1 }, links: [{ url: 'a' }] }),
    sarif([{ ruleId: 'a', ...at }], [{ id: 'a' }]),
    BOM,
  ];
  const odd = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom('\0', '\ud800', 'constructor', 'pkg:npm/%00'),
  );
  fc.assert(
    fc.property(fc.constantFrom(...reports), fc.nat(22), odd, (report, position, value) => {
      let seen = 0;
      const text = JSON.stringify(report, (_, old) => (seen++ === position ? value : old));
      try {
        const { scans } = readReport(Buffer.from(text), 1);
        const rows = scans.flatMap(({ findings }) => findings.map(({ row }) => row));
        expect(JSON.stringify(scans) + rows.join()).not.toMatch(/(?<!\\)\\u(0000|d[89a-f])/);
      } catch (error) {
        if (!(error instanceof DomainError)) throw error;
      }
    }),
    { seed: 8, numRuns: 1_500 },
  );
});
