import { type Breach, type Coverage, type ReportType, VulnerabilityState } from '@canopy/contracts';
import type { Queries } from '@canopy/database';
import type { Criteria, ScanFindingRule } from '../model/policies/approval';
import { severityAt } from '../model/severities';
import { findMatching, type Candidates } from '../stores/findings.store';
import { coverageOf, type Evidence, MAX_EVIDENCE_LISTED } from './evidence';

function newStates({ vulnerability_states: states }: ScanFindingRule): {
  fresh: boolean;
  dismissed: boolean;
} {
  const both = states.length === 0 || states.includes('newly_detected');
  return {
    fresh: both || states.includes('new_needs_triage'),
    dismissed: both || states.includes('new_dismissed'),
  };
}

async function candidatesOf(rule: ScanFindingRule, evidence: Evidence): Promise<Candidates> {
  const { nodeId, source } = evidence;
  const { fresh, dismissed } = newStates(rule);
  const all = fresh || dismissed ? await evidence.added() : [];
  const added = all.filter(({ isDismissed }) => (isDismissed ? dismissed : fresh));
  const states = VulnerabilityState.options.filter((state) =>
    rule.vulnerability_states.includes(state),
  );
  return { nodeId, source, added, states, age: rule.vulnerability_age };
}

async function checkCriteria(
  tx: Queries,
  candidates: Candidates,
  types: ReportType[],
  criteria: Criteria,
): Promise<Breach[]> {
  const allowed = criteria.vulnerabilities_allowed;
  const rows = await findMatching(tx, candidates, types, criteria, MAX_EVIDENCE_LISTED);
  const count = rows[0]?.count ?? 0;
  if (count <= allowed) return [];
  const findings = rows.map(({ uuid, title, severity, reportType }) => ({
    ...{ uuid, title, report_type: reportType },
    severity: severityAt(severity),
  }));
  const message = `${count} ${count === 1 ? 'finding matches' : 'findings match'}, and the policy allows ${allowed}`;
  return [{ reason: 'findings', message, count, findings }];
}

function missingReport(message: string, count: number): Breach[] {
  return [{ reason: 'missing_report', message, count }];
}

/**
 * Returns a breach if the source branch lacks a complete report that the rule needs to detect new
 * findings. A rule that names no scanner needs at least one security report, and for each report of
 * the target branch either the same scanner's report or reports of the same types.
 */
function missingReports(rule: ScanFindingRule, { source, target }: Evidence): Breach[] {
  const { fresh, dismissed } = newStates(rule);
  if (!fresh && !dismissed) return [];
  const named: Coverage[] = rule.scanners.map(({ type }) => type);

  // Another scanner of the same type does not make up for a scan that failed.
  const incomplete = source.filter(
    ({ complete, reportTypes: types }) =>
      !complete &&
      (named.length === 0 || types.length === 0 || types.some((type) => named.includes(type))),
  );
  if (incomplete.length > 0) {
    const names = [...new Set(incomplete.map(({ scanner }) => scanner.name))].join(' and ');
    return missingReport(`The source branch's scan by ${names} is incomplete`, incomplete.length);
  }

  const covered = coverageOf(source);
  const repeated = new Set(
    source.filter((each) => each.reportTypes.length > 0).map((each) => each.source),
  );
  const expected = target.flatMap((each) => (repeated.has(each.source) ? [] : each.reportTypes));
  const wanted = named.length > 0 ? named : [...new Set(expected)];
  const missing: string[] = wanted.filter((type) => type !== 'sbom' && !covered.has(type));
  if (missing.length === 0 && [...covered].every((type) => type === 'sbom'))
    missing.push('security');
  if (missing.length === 0) return [];
  return missingReport(`The source branch has no ${missing.join(' or ')} report`, missing.length);
}

export async function checkScanFinding(
  tx: Queries,
  rule: ScanFindingRule,
  evidence: Evidence,
): Promise<Breach[]> {
  const candidates = await candidatesOf(rule, evidence);
  // A scanner that has its own criteria in the rule is checked separately. The findings of all the
  // other scanners are counted together against the rule's criteria.
  const apart = rule.scanners.filter((scanner) => Object.keys(scanner).length > 1);
  const together = rule.scanners
    .filter((scanner) => !apart.includes(scanner))
    .map(({ type }) => type);

  const breaches = missingReports(rule, evidence);
  if (together.length > 0 || apart.length === 0)
    breaches.push(...(await checkCriteria(tx, candidates, together, rule)));
  for (const scanner of apart)
    breaches.push(
      ...(await checkCriteria(tx, candidates, [scanner.type], { ...rule, ...scanner })),
    );
  return breaches;
}
