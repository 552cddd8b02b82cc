import { VulnerabilityState, type Breach, type ReportType } from '@canopy/contracts';
import { all, given, raw, sql, unionAll, type Queries, type Sql } from '@canopy/database';
import type { Criteria, ScanFindingRule } from '../model/policies/approval';
import { rankOf, severityAt } from '../model/severities';
import { FINDING as COLUMNS, type Evidence } from './evidence';

const MAX_LISTED = 20;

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

/** What the source branch adds to the target, and what the default branch has on record. Each counts once. */
function candidates(rule: ScanFindingRule, { nodeId, source, target }: Evidence): Sql {
  const { fresh, dismissed } = newStates(rule);
  const isDismissed = sql`uuid in (select uuid from vulnerabilities where node_id = ${nodeId} and state = 'dismissed')`;
  const added =
    (fresh || dismissed) &&
    sql`select ${COLUMNS} from (${source.findings}) as s
      where not exists (select from (${target.findings}) as t where t.uuid = s.uuid)
        and ${fresh && dismissed ? sql`true` : sql`(${isDismissed}) = ${dismissed}`}`;

  const states = VulnerabilityState.options.filter((state) =>
    rule.vulnerability_states.includes(state),
  );
  const isOfAge = given(
    rule.vulnerability_age,
    ({ operator, value, interval }) =>
      sql`created_at ${raw(operator === 'greater_than' ? '<' : '>')} now() - ${`${value} ${interval}`}::interval`,
  );
  const recorded =
    states.length > 0 &&
    sql`select ${COLUMNS} from vulnerabilities where ${all(sql`node_id = ${nodeId} and state = any (${states})`, isOfAge)}`;
  return sql`select distinct on (uuid) * from (${unionAll(added, recorded)}) as found order by uuid, severity desc`;
}

async function judge(
  tx: Queries,
  found: Sql,
  types: ReportType[],
  criteria: Criteria,
): Promise<Breach[]> {
  const {
    severity_levels: severities,
    vulnerabilities_allowed: allowed,
    vulnerability_attributes: attributes,
  } = criteria;
  const counted = all(
    types.length > 0 && sql`report_type = any (${types})`,
    severities.length > 0 && sql`severity = any (${severities.map(rankOf)})`,
    given(attributes?.false_positive, (wanted) => sql`false_positive = ${wanted}`),
    given(
      attributes?.fix_available,
      (wanted) =>
        sql`fix_available = ${wanted} or report_type not in ('dependency_scanning', 'container_scanning')`,
    ),
  );
  const rows = await tx.rows<{
    uuid: string;
    title: string;
    severity: number;
    reportType: ReportType;
    count: number;
  }>(
    sql`select *, count(*) over () as count from (${found}) as found where ${counted} order by severity desc, title limit ${MAX_LISTED}`,
  );
  const count = rows[0]?.count ?? 0;
  if (count <= allowed) return [];
  const findings = rows.map(({ uuid, title, severity, reportType }) => ({
    ...{ uuid, title, report_type: reportType },
    severity: severityAt(severity),
  }));
  const message = `${count} ${count === 1 ? 'finding matches' : 'findings match'}, and the policy allows ${allowed}`;
  return [{ reason: 'findings', message, count, findings }];
}

/** With no scanner named, the source needs some scan, and each kind that the target has. */
function missingReports(rule: ScanFindingRule, { source, target }: Evidence): Breach[] {
  const { fresh, dismissed } = newStates(rule);
  if (!fresh && !dismissed) return [];
  const { covered } = source;
  const wanted =
    rule.scanners.length > 0 ? rule.scanners.map(({ type }) => type) : [...target.covered];
  const missing: string[] = wanted.filter((type) => type !== 'sbom' && !covered.has(type));
  if (missing.length === 0 && [...covered].every((type) => type === 'sbom'))
    missing.push('security');
  if (missing.length === 0) return [];
  const message = `The source branch has no ${missing.join(' or ')} report`;
  return [{ reason: 'missing_report', message, count: missing.length }];
}

export async function judgeScanFinding(
  tx: Queries,
  rule: ScanFindingRule,
  evidence: Evidence,
): Promise<Breach[]> {
  const found = candidates(rule, evidence);
  // A scanner with criteria of its own is judged apart. The rest are counted together.
  const apart = rule.scanners.filter((scanner) => Object.keys(scanner).length > 1);
  const together = rule.scanners
    .filter((scanner) => !apart.includes(scanner))
    .map(({ type }) => type);

  const breaches = missingReports(rule, evidence);
  if (together.length > 0 || apart.length === 0)
    breaches.push(...(await judge(tx, found, together, rule)));
  for (const scanner of apart)
    breaches.push(...(await judge(tx, found, [scanner.type], { ...rule, ...scanner })));
  return breaches;
}
