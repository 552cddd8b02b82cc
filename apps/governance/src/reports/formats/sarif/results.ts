import type { ReportType } from '@canopy/contracts';
import { decodePath, SARIF_RULE, shortHash } from '../../../model/traits';
import { cut } from '../fields';
import type { ParsedFinding, Reading } from '../findings';
import type { Producer } from './producers';
import type { RuleFacts } from './rules';
import { MAX_MESSAGE_LENGTH, type Result, type Rule, type Run } from './schema';
import { severityOf } from './severity';

/** Fingerprints that are known to stay the same when a line moves, in order of preference. */
const STABLE_FINGERPRINTS = [/^primaryLocationLineHash/, /^matchBasedId/, /^identity$/];
/** Gitleaks lists facts about the commit among its fingerprints. */
const COMMIT_FACTS = /^(commit|author|email|date)/i;
/** What tools write in place of a fingerprint or a snippet that they withhold. */
const PLACEHOLDER = /^(requires login|redacted|\*+)$/i;
/** The start of a message, where tools name the package. The bound keeps the patterns fast. */
const PACKAGE_PREFIX = 1_000;

export interface RunContext {
  readonly run: Run;
  readonly producer?: Producer;
  readonly reading: Reading;
}

export function isLeftOut({ kind, baselineState, suppressions }: Result): boolean {
  return (
    ['pass', 'notapplicable'].includes(kind?.toLowerCase() ?? '') ||
    baselineState === 'absent' ||
    suppressions.some(
      ({ status, state }) => !/^(underReview|rejected)$/i.test(status ?? state ?? ''),
    )
  );
}

/** Returns a result's message, which may be a template of its rule, with its arguments filled in. */
function messageOf(
  { message }: Result,
  rule: Rule | undefined,
  { run, reading }: RunContext,
): string | undefined {
  const { id = '', arguments: values = [] } = message ?? {};
  const stated = message?.text ?? message?.markdown;
  if (stated && values.length === 0) return stated;
  const template =
    stated ?? rule?.messageStrings?.[id]?.text ?? run.tool.driver.globalMessageStrings?.[id]?.text;
  if (!template) return cut(values.join(', '), MAX_MESSAGE_LENGTH) || undefined;

  let room = MAX_MESSAGE_LENGTH;
  const filled = template.replace(/\{\{|\}\}|\{(\d+)\}/g, (match, index?: string) => {
    const value = index === undefined ? match.slice(1) : (values[Number(index)] ?? match);
    room -= value.length;
    return room + value.length > 0 ? value : '';
  });
  // A small report can repeat one long template in every result.
  reading.spend(filled.length > template.length ? filled : template);
  return cut(filled, MAX_MESSAGE_LENGTH);
}

/** Returns the tool's fingerprint of a result, or else the code that the result quotes. */
function fingerprintOf(result: Result, type: ReportType): string | undefined {
  const isUsable = (value?: string): boolean => !!value && !PLACEHOLDER.test(value);
  const quoted = result.locations[0]?.physicalLocation?.region?.snippet?.text;
  const snippet = quoted?.replace(/\s+/g, ' ').trim();
  const prints = Object.entries({ ...result.partialFingerprints, ...result.fingerprints })
    .filter(([name, value]) => !COMMIT_FACTS.test(name) && isUsable(value))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const stable = STABLE_FINGERPRINTS.map((known) => prints.find(([name]) => known.test(name))?.[1]);
  const others = prints.map(([, value]) => value).join();
  return [type === 'secret_detection' ? snippet : '', ...stable, snippet, others].find(isUsable);
}

export function toParsedFinding(
  result: Result,
  ruleId: string,
  facts: RuleFacts,
  reportType: ReportType,
  context: RunContext,
): ParsedFinding {
  const { run, producer } = context;
  const { rule } = facts;
  const { physicalLocation, logicalLocations: [logical] = [] } = result.locations[0] ?? {};
  const { artifactLocation: artifact, region } = physicalLocation ?? {};
  const uri = artifact?.uri ?? run.artifacts[artifact?.index ?? -1]?.location?.uri;
  const file = uri ? decodePath(uri) : (logical?.fullyQualifiedName ?? logical?.name);
  const place = uri ?? file ?? '';
  const line = region?.startLine;

  const message = messageOf(result, rule, context);
  const prefix = cut(message ?? '', PACKAGE_PREFIX);
  const { name, version } =
    producer?.packages?.map((each) => each.exec(prefix)).find(Boolean)?.groups ?? {};
  // Only its message tells a result without a line from the rule's other results in the file.
  const fingerprint = name ?? fingerprintOf(result, reportType) ?? (line ? undefined : message);
  return {
    reportType,
    gitLabType: facts.gitLabType,
    identifiers: [
      { type: SARIF_RULE, name: ruleId, value: ruleId, url: rule?.helpUri ?? null },
      ...facts.advisories,
    ],
    anchor: line ? [place, line, region.endLine].join(':') : place,
    fingerprint,
    distinction: name ?? shortHash(message, fingerprint, region?.startColumn),
    location: {
      ...{ file, start_line: line, end_line: region?.endLine },
      dependency: name ? { package: { name }, version } : undefined,
    },
    locationText: file && line ? `${file}:${line}` : (file ?? ''),
    severity: severityOf(result, facts, producer),
    title: rule?.shortDescription?.text ?? message?.split(/(?<=\.)\s|\n/, 1)[0] ?? rule?.name,
    description: message ?? rule?.fullDescription?.text,
    packageName: name && cut(name, 255),
    packageVersion: version && cut(version, 255),
  };
}
