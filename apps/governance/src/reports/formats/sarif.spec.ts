import { DomainError, type ReportType } from '@canopy/contracts';
import fc from 'fast-check';
import { severityAt } from '../../model/severities';
import { readReport } from './read';

const at = (uri: string, startLine?: number, region = {}) => ({
  locations: [
    { physicalLocation: { artifactLocation: { uri }, region: { startLine, ...region } } },
  ],
});
const log = (name: string, results: object[], rules: object[] = [], run = {}) => ({
  version: '2.1.0',
  runs: [
    {
      tool: { driver: { name, rules } },
      results: results.map((each) => ({ ruleId: 'r', ...at('lib/pay.rb', 7), ...each })),
      ...run,
    },
  ],
});
const read = (json: unknown, type?: ReportType) =>
  readReport(Buffer.from(JSON.stringify(json)), 1, type);
const rowsOf = (json: unknown) =>
  read(json).scans.flatMap(({ findings }) => findings.map(({ row }) => JSON.parse(row)));
const tagged = (...tags: string[]) => ({ id: 'r', properties: { tags } });

test.each([
  ['Gitleaks', 'secret_detection'],
  ['TruffleHog', 'secret_detection'],
  ['detect-secrets', 'secret_detection'],
  ['Snyk Open Source', 'dependency_scanning'],
  ['osv-scanner', 'dependency_scanning'],
  ['npm audit', 'dependency_scanning'],
  ['Snyk Container', 'container_scanning'],
  ['docker scout', 'container_scanning'],
  ['OWASP ZAP', 'dast'],
  ['SnykCode', 'sast'],
  ['KICS', 'sast'],
])('a report of %s and its findings are both %s', (tool, type) => {
  expect(read(log(tool, [], [{ id: 'r' }])).scans[0].reportTypes).toEqual([type]);
  expect(rowsOf(log(tool, [{}], [tagged('CWE-89')]))).toMatchObject([{ report_type: type }]);
});

test('a rule about passwords makes neither a SAST tool nor a dependency scanner a scan for secrets', () => {
  expect(read(log('Bandit', [], [tagged('CWE-259')])).scans[0].reportTypes).toEqual(['sast']);
  expect(rowsOf(log('Snyk Open Source', [{}], [tagged('CWE-798')]))[0].report_type).toBe(
    'dependency_scanning',
  );
});

test('a tool with several types of scan gives each finding the type of its rule', () => {
  const rules = [
    { id: 'r', name: 'Secret' },
    { id: 'AVD-1', name: 'Misconfiguration' },
  ];
  const results = [{}, { ruleId: 'AVD-1' }, { ruleId: 'CVE-2031-1000' }];
  const types = (run = {}) =>
    rowsOf(log('Trivy', results, rules, run)).map((row) => row.report_type);
  expect(types()).toEqual(['secret_detection', 'sast', 'dependency_scanning']);
  expect(types({ properties: { imageName: 'shop:3' } })[2]).toBe('container_scanning');
});

test('a clean report of an unknown tool has no type, unless the sender states one', () => {
  const clean = log('House auditor', [], [{ id: 'r' }]);
  expect(read(clean).scans).toMatchObject([{ reportTypes: [], assumedTypes: [] }]);
  expect(read(clean, 'dast').scans[0].reportTypes).toEqual(['dast']);
  expect(read(log('House', [{}]), 'dast').scans[0].findings[0].reportType).toBe('dast');
});

test.each([
  ['Semgrep OSS', { level: 'error' }, { 'security-severity': 'Critical' }, 'critical'],
  ['Semgrep OSS', { level: 'error' }, { 'security-severity': 'null' }, 'high'],
  ['Flawfinder', { level: 'error', rank: 1 }, {}, 'high'],
  ['House', { level: 'error', rank: 0.8 }, {}, 'high'],
  ['House', { level: 'note', rank: 95 }, {}, 'critical'],
  ['House', { level: 'ERROR' }, {}, 'high'],
  ['House', { level: 'constructor' }, {}, 'medium'],
  ['Bandit', { properties: { issue_severity: 'HIGH' } }, {}, 'high'],
  ['gosec', { level: 'error' }, { tags: ['security', 'MEDIUM'] }, 'medium'],
  ['PMD', {}, { priority: 4 }, 'low'],
  ['gitleaks', {}, {}, 'critical'],
])('%s with the result %j and the rule %j gives %s', (tool, result, properties, severity) => {
  expect(severityAt(rowsOf(log(tool, [result], [{ id: 'r', properties }]))[0].severity)).toBe(
    severity,
  );
});

test("a CVE that only a rule's text names can be searched for", () => {
  const rules = [{ id: 'r', fullDescription: { text: '(CVE-2031-4455) yaml@2' } }];
  expect(rowsOf(log('Snyk Open Source', [{}], rules))[0].identifiers).toContain('cve-2031-4455');
});

test('results in one place stay apart by their package, message or column', () => {
  const packages = ['zlib', 'zlib-dev'].map((name) => ({
    message: { text: `Package: ${name}\nInstalled Version: 3.1` },
  }));
  expect(rowsOf(log('Trivy', packages))).toMatchObject([
    { package_key: 'zlib', package_versions: ['3.1'] },
    { package_key: 'zlib-dev' },
  ]);
  const columns = [4, 30, 30].map((startColumn) => at('a.c', 1, { startColumn }));
  expect(rowsOf(log('House', columns))).toHaveLength(2);

  const rules = [{ id: 'r', messageStrings: { bad: { text: '{1} of {0} has {{no}} flag' } } }];
  const messages = ['x', 'y'].map((part) => ({
    message: { id: 'bad', arguments: ['a.dll', part] },
  }));
  expect(rowsOf(log('BinSkim', messages, rules)).map((row) => row.details.description)).toEqual([
    'x of a.dll has {no} flag',
    'y of a.dll has {no} flag',
  ]);
});

test('a result without a location or a rule is kept', () => {
  const results = [{ locations: [] }, { ruleId: undefined, message: { text: 'A key' } }];
  expect(rowsOf(log('Dockle', results)).map((row) => row.title)).toEqual(['r', 'A key']);
});

test('a path is decoded, except for escapes that are not text', () => {
  const results = ['men%C3%BA%20del.js', '100%.js', 'a%00%FF.js'].map((uri) => at(uri, 1));
  const rows = rowsOf(log('ESLint', results));
  expect(rows.map((row) => row.details.location.file)).toEqual([
    'menú del.js',
    '100%.js',
    'a%00%FF.js',
  ]);
  expect(rows[0].search).toContain('menu del');
});

test.each([
  ['PMD', { invocations: [{ executionSuccessful: false }] }, false],
  ['PMD', { invocations: [{ executionSuccessful: 'False' }], results: null }, false],
  ['PMD', { invocations: [{ toolExecutionNotifications: [{ level: 'error' }] }] }, false],
  ['PMD', { externalPropertyFileReferences: { results: [{}] } }, false],
  ['PMD', { invocations: [{ toolExecutionNotifications: [{ level: 'warning' }] }] }, true],
  ['CodeQL', { invocations: [{ toolExecutionNotifications: [{ level: 'error' }] }] }, true],
])('whether a scan by %s with %j is complete is %s', (tool, run, complete) => {
  expect(read(log(tool, [], [], run)).scans).toMatchObject([{ complete }]);
});

test('a stray byte is replaced by itself, and a file in Latin-1 is still read', () => {
  const text = JSON.stringify(log('PMD', [{ message: { text: 'Größe ~' } }]));
  const stray = Buffer.from(text);
  stray[stray.indexOf('~')] = 0xfc;
  const titleOf = (bytes: Buffer) =>
    JSON.parse(readReport(bytes, 1).scans[0].findings[0].row).title;
  expect(titleOf(stray)).toBe('Größe \ufffd');
  expect(titleOf(Buffer.from(text, 'latin1'))).toBe('Größe ~');
});

test.each([
  ['[WARN] slow\n{\n"runs": []\n}', 1],
  ['\x1b[32mdone\n{\n"runs": []\n}', 1],
  ['{\n"runs": []\n}\nBye', 4],
  ['{\n"runs": [1,\n]\n}', 3],
  ['{\n"a": "x y",\n"runs": None\n}', 3],
])('the error about %j names line %i', (text, line) => {
  expect(() => readReport(Buffer.from(text), 1)).toThrow(`is not valid JSON (line ${line})`);
});

test('every distinct result becomes one finding, with a UUID that does not depend on the order', () => {
  const result = fc.tuple(fc.constantFrom('a', 'b'), fc.nat(2), fc.constantFrom('p', 'q', 'r'));
  fc.assert(
    fc.property(fc.array(result), (all) => {
      const results = all.map(([file, line, text]) => ({ ...at(file, line), message: { text } }));
      const uuids = (each: object[]) => new Set(rowsOf(log('PMD', each)).map(({ uuid }) => uuid));
      expect(uuids(results).size).toBe(new Set(all.map(String)).size);
      expect(uuids(results.toReversed())).toEqual(uuids(results));
    }),
    { seed: 21 },
  );
});

test('whatever one value of a detailed report is changed to, it is refused or can be stored', () => {
  const result = {
    ...at('a%20b', 2, { snippet: { text: 'x' } }),
    message: { id: 'm', arguments: ['zlib'] },
    partialFingerprints: { hash: '1' },
    rule: { index: 0, toolComponent: { index: 0 } },
  };
  const rules = [{ ...tagged('secret'), messageStrings: { m: { text: 'Package: {0}' } } }];
  const report = log('Trivy', [result], rules, { invocations: [{ executionSuccessful: true }] });
  const odd = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom('\0', '\ud800', '%00', '%20%00', '%ED%A0%80', '__proto__', [{ toString: 1 }]),
  );
  fc.assert(
    fc.property(fc.nat(42), odd, (position, value) => {
      let seen = 0;
      const text = JSON.stringify(report, (_, old) => (seen++ === position ? value : old));
      try {
        const rows = rowsOf(JSON.parse(text));
        expect(JSON.stringify(rows)).not.toMatch(/(?<!\\)\\u(0000|d[89a-f])/);
      } catch (error) {
        if (!(error instanceof DomainError)) throw error;
      }
    }),
    { seed: 22, numRuns: 1_500 },
  );
});
