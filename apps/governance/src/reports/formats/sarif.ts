import { invalid, type Identifier, type ReportType, type Severity } from '@canopy/contracts';
import { z } from 'zod';
import type { Content } from '../../model/report-content';
import { severityScored } from '../../model/severities';
import { Amount, list, parseAt, part, RequiredText, text, Url } from './fields';
import {
  assertFewEnough,
  cve,
  cwe,
  ScanBuilder,
  scannerNamed,
  type Reading,
  type ParsedFinding,
} from './findings';

const MAX_RUNS = 20;

const Message = part({ text: text(10_000) });
const Properties = part({ 'security-severity': Amount, tags: list(text()) });

const Rule = z.object({
  id: text(),
  name: text(),
  shortDescription: Message,
  fullDescription: Message,
  helpUri: Url,
  defaultConfiguration: part({ level: text() }),
  properties: Properties,
  relationships: list(
    z.object({ target: part({ id: text(), toolComponent: part({ name: text() }) }) }),
  ),
});
type Rule = z.infer<typeof Rule>;

const Run = z.object({
  tool: z.object({
    driver: z.object({ name: RequiredText, rules: list(Rule) }),
    extensions: list(z.object({ rules: list(Rule) })),
  }),
  invocations: list(z.object({ executionSuccessful: z.unknown().optional() })),
  artifacts: list(z.object({ location: part({ uri: text(1_024) }) })),
  automationDetails: part({ id: text() }),
  results: z.array(z.unknown()),
});
type Run = z.infer<typeof Run>;

const Result = z.object({
  ruleId: text(),
  ruleIndex: Amount,
  rule: part({ id: text() }),
  kind: text(),
  baselineState: text(),
  level: text(),
  rank: Amount,
  message: Message,
  properties: Properties,
  suppressions: list(z.object({ status: text() })),
  locations: list(
    z.object({
      physicalLocation: part({
        artifactLocation: part({ uri: text(1_024), index: Amount }),
        region: part({ startLine: Amount, endLine: Amount }),
      }),
    }),
  ),
});
type Result = z.infer<typeof Result>;

const LEVELS = new Map<string | undefined, Severity>([
  ['error', 'high'],
  ['warning', 'medium'],
  ['note', 'low'],
  ['none', 'info'],
]);
/**
 * The report types of well-known SARIF tools. When one of these tools finds nothing, its report
 * lists no rules from which the type could be inferred.
 */
const KNOWN_TOOLS: [RegExp, ReportType][] = [
  [/grype|trivy|osv|dependency-check|snyk-open-source|audit/, 'dependency_scanning'],
  [/gitleaks|trufflehog|secret/, 'secret_detection'],
];
const SECRET_CWES = ['256', '257', '259', '312', '319', '321', '522', '540', '798'];

function isLeftOut({ kind, baselineState, suppressions }: Result): boolean {
  return (
    ['pass', 'notApplicable'].includes(kind ?? '') ||
    baselineState === 'absent' ||
    suppressions.some(({ status }) => status !== 'underReview' && status !== 'rejected')
  );
}

function severityOf(result: Result, rule: Rule | undefined): Severity {
  // A SARIF result's `rank` defaults to -1, which means that the result has no rank.
  const rank = result.rank !== undefined && result.rank >= 0 ? result.rank / 10 : undefined;
  const score =
    rank ?? rule?.properties?.['security-severity'] ?? result.properties?.['security-severity'];
  if (score !== undefined) return severityScored(score);
  return LEVELS.get(result.level) ?? LEVELS.get(rule?.defaultConfiguration?.level) ?? 'medium';
}

/**
 * Extracts CVE, CWE and GHSA identifiers from a SARIF rule's id, tags and relationships. Only the
 * start of each is matched, because tools such as Grype append the package name to the rule id.
 */
function advisoriesOf(ruleId: string, rule: Rule | undefined): Identifier[] {
  const related = rule?.relationships.flatMap(({ target }) =>
    target?.toolComponent?.name === 'CWE' ? `cwe-${target.id?.replace(/^CWE-/i, '')}` : [],
  );
  const found = [ruleId, ...(rule?.properties?.tags ?? []), ...(related ?? [])].flatMap(
    (label): Identifier | [] => {
      const [, kind, number = ''] =
        /^(?:external\/cwe\/)?(cve|cwe)[-:](\d{4}-\d+|\d+)/i.exec(label ?? '') ?? [];
      if (kind)
        return kind.toLowerCase() === 'cve' ? cve(`CVE-${number}`) : cwe(String(parseInt(number)));
      const [name] = /^GHSA(-\w{4}){3}/.exec(label ?? '') ?? [];
      return name
        ? { type: 'ghsa', name, value: name, url: `https://github.com/advisories/${name}` }
        : [];
    },
  );
  return [...new Map(found.map((each) => [each.name, each])).values()].slice(0, 20);
}

function typeOf(advisories: Identifier[]): ReportType {
  if (advisories.some(({ type }) => type !== 'cwe')) return 'dependency_scanning';
  return advisories.some(({ value }) => SECRET_CWES.includes(value)) ? 'secret_detection' : 'sast';
}

/**
 * Adds the results of one SARIF run to the scan. Returns the number of results that were dropped
 * because they have no rule or no file.
 */
function readRun(run: Run, at: string, builder: ScanBuilder): number {
  const { driver, extensions } = run.tool;
  const rules = new Map(
    [...extensions, driver].flatMap((each) => each.rules).map((rule) => [rule.id, rule]),
  );
  const advisories = new Map([...rules].map(([id, rule]) => [id, advisoriesOf(id ?? '', rule)]));
  for (const found of advisories.values()) builder.cover(typeOf(found));

  let dropped = 0;
  for (const [index, each] of run.results.entries()) {
    const result = parseAt(Result, each, `${at}.results[${index}]`);
    if (isLeftOut(result)) continue;
    const ruleId = result.ruleId ?? result.rule?.id ?? driver.rules[result.ruleIndex ?? -1]?.id;
    const { artifactLocation: artifact, region } = result.locations[0]?.physicalLocation ?? {};
    const file = artifact?.uri ?? run.artifacts[artifact?.index ?? -1]?.location?.uri;
    if (!ruleId || !file) {
      dropped++;
      continue;
    }
    const rule = rules.get(ruleId);
    const named = advisories.get(ruleId) ?? advisoriesOf(ruleId, rule);
    const parsed: ParsedFinding = {
      reportType: typeOf(named),
      identifiers: [
        { type: 'sarif_rule', name: ruleId, value: ruleId, url: rule?.helpUri ?? null },
        ...named,
      ],
      anchor: region?.startLine ? [file, region.startLine, region.endLine].join(':') : file,
      location: { file, start_line: region?.startLine, end_line: region?.endLine },
      locationText: region?.startLine ? `${file}:${region.startLine}` : file,
      severity: severityOf(result, rule),
      title:
        rule?.shortDescription?.text ??
        result.message?.text?.split(/(?<=\.)\s|\n/, 1)[0] ??
        rule?.name,
      description: result.message?.text ?? rule?.fullDescription?.text,
    };
    builder.add(parsed);
  }
  return dropped;
}

export function readSarif(json: object, reading: Reading): Content {
  const { version, runs } = parseAt(
    z.object({ version: text(), runs: z.array(z.unknown()) }),
    json,
    '',
  );
  if (!version?.startsWith('2.1.0'))
    throw invalid('file', `is SARIF of version ${version ?? 'unknown'}, and only 2.1.0 is read`);
  if (runs.length === 0 || runs.length > MAX_RUNS)
    throw invalid('file', `must have from 1 to ${MAX_RUNS} runs`);

  const builders = new Map<string, ScanBuilder>();
  let total = 0;
  let dropped = 0;
  for (const [index, each] of runs.entries()) {
    const run = parseAt(Run, each, `runs[${index}]`);
    if (run.invocations.some(({ executionSuccessful }) => executionSuccessful === false))
      throw invalid('file', 'is of a scan that failed, so it shows nothing to be fixed');
    assertFewEnough((total += run.results.length), 'findings');
    const scanner = scannerNamed(run.tool.driver.name);
    // In SARIF, the part of `automationDetails.id` up to the last slash is the run's category, such
    // as the language that CodeQL analysed.
    const source = `${scanner.id} ${run.automationDetails?.id?.replace(/[^/]*$/, '') ?? ''}`;
    const builder = builders.get(source) ?? new ScanBuilder(reading, source, scanner);
    builders.set(source, builder);
    for (const [tools, type] of KNOWN_TOOLS) if (tools.test(scanner.id)) builder.cover(type);
    dropped += readRun(run, `runs[${index}]`, builder);
  }
  const lack = `${dropped} of its ${total} results have no rule or no physical location`;
  if (dropped > total / 2) throw invalid('file', `cannot be used: ${lack}`);

  const scans = [...builders.values()].map((builder) => builder.build());
  return { format: 'sarif', scans, warnings: dropped > 0 ? [`${lack}, and were left out`] : [] };
}
