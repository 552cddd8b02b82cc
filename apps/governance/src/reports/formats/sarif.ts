import { invalid, type ReportType } from '@canopy/contracts';
import { z } from 'zod';
import type { Content, Scan } from '../../model/report-content';
import { parseAt, text } from './fields';
import { assertFewEnough, ScanBuilder, scannerNamed, type Reading } from './findings';
import { findProducer, type Producer } from './sarif/producers';
import { isLeftOut, toParsedFinding, type RunContext } from './sarif/results';
import { factsOf, type RuleFacts } from './sarif/rules';
import { Result, Run } from './sarif/schema';

export const MAX_RUNS = 20;

/** The rule id of a result that names no rule, which SARIF allows. */
const NO_RULE = 'unnamed-rule';

/** The runs of one tool and category, which together are one scan. */
interface Runs {
  readonly builder: ScanBuilder;
  readonly producer?: Producer;
  /** The report types that the runs' rules and results show. */
  readonly shown: Set<ReportType>;
  complete: boolean;
}

/** In SARIF, a notification with the level `error` also means that the run failed. */
function hasFailed({ run, producer }: RunContext): boolean {
  return run.invocations.some(
    (each) =>
      /^"?(false|0)"?$/i.test(JSON.stringify(each.executionSuccessful ?? null)) ||
      (!producer?.logsErrors &&
        [...each.toolExecutionNotifications, ...each.toolConfigurationNotifications].some(
          ({ level }) => level?.toLowerCase() === 'error',
        )),
  );
}

function ruleIdOf({ ruleId, ruleIndex, rule }: Result, { tool }: Run): string {
  const { rules } = tool.extensions[rule?.toolComponent?.index ?? -1] ?? tool.driver;
  return ruleId ?? rule?.id ?? rules[ruleIndex ?? rule?.index ?? -1]?.id ?? NO_RULE;
}

function readRun(context: RunContext, at: string, { builder, shown }: Runs): void {
  const { run, producer, reading } = context;
  const results = (run.results ?? []).map((each, index) =>
    parseAt(Result, each, `${at}.results[${index}]`),
  );
  const rules = new Map<string, RuleFacts>();
  for (const rule of [...run.tool.extensions, run.tool.driver].flatMap((each) => each.rules))
    if (rule.id) rules.set(rule.id, factsOf(rule.id, rule, producer));

  // Every vulnerable package in an image belongs to container scanning, whatever its ecosystem is.
  const isOfImage =
    run.properties?.imageName !== undefined ||
    results.some(({ message }) => producer?.imageMessage?.test(message?.text ?? ''));
  const show = (type: ReportType): ReportType => {
    const inImage = isOfImage && type === 'dependency_scanning';
    const actual = reading.declaredType ?? (inImage ? 'container_scanning' : type);
    shown.add(actual);
    return actual;
  };
  if (isOfImage) show('container_scanning');
  for (const { type } of rules.values()) if (type) show(type);

  for (const result of results.filter((each) => !isLeftOut(each))) {
    const id = ruleIdOf(result, run);
    const facts = rules.get(id) ?? factsOf(id, undefined, producer);
    builder.add(toParsedFinding(result, id, facts, show(facts.type ?? 'sast'), context));
  }
}

/**
 * Returns the types of scan that the runs count as. A tool with one purpose covers only that, so a
 * SAST tool that has a rule about passwords does not pass for a scan for secrets.
 */
function coverageOf(
  { producer, shown }: Runs,
  { declaredType }: Reading,
): Pick<Scan, 'reportTypes' | 'assumedTypes'> {
  if (declaredType) return { reportTypes: [declaredType] };
  if (producer && !producer.ruleTypes && !shown.has('container_scanning'))
    return { reportTypes: [producer.type] };
  return { reportTypes: [...shown], assumedTypes: producer ? [producer.type] : [] };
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

  const bySource = new Map<string, Runs>();
  let total = 0;
  for (const [index, each] of runs.entries()) {
    const run = parseAt(Run, each, `runs[${index}]`);
    const producer = findProducer(run.tool.driver.name);
    const context = { run, producer, reading };
    // Results that are kept in other files are missing from this one.
    const complete = !hasFailed(context) && !run.externalPropertyFileReferences?.results.length;
    if (complete && !run.results) throw invalid('file', `has no usable runs[${index}].results`);
    assertFewEnough((total += run.results?.length ?? 0), 'findings');

    const scanner = scannerNamed(run.tool.driver.name);
    // In SARIF, the part of `automationDetails.id` up to the last slash is the run's category, such
    // as the language that CodeQL analysed.
    const source = `${scanner.id} ${run.automationDetails?.id?.replace(/[^/]*$/, '') ?? ''}`;
    const scan = bySource.get(source) ?? {
      ...{ producer, complete, shown: new Set<ReportType>() },
      builder: new ScanBuilder(reading, source, scanner),
    };
    bySource.set(source, scan);
    scan.complete &&= complete;
    readRun(context, `runs[${index}]`, scan);
  }

  const warnings = new Set<string>();
  const scans = [...bySource.values()].map((each) => {
    const scan = { ...each.builder.build(), ...coverageOf(each, reading), complete: each.complete };
    if (!each.producer && !reading.declaredType && each.shown.has('sast'))
      warnings.add(
        `Canopy does not know the tool ${scan.scanner.name}, and took its scan for SAST. If it is another type of scan, send the report with report_type`,
      );
    return scan;
  });
  return { format: 'sarif', scans, warnings: [...warnings] };
}
