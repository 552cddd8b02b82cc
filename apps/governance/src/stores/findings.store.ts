import type { ReportType, VulnerabilityState } from '@canopy/contracts';
import { all, given, raw, sql, unionAll, type Queries, type Sql } from '@canopy/database';
import type { Earlier, Traceable } from '../model/pairing';
import type { Criteria, ScanFindingRule } from '../model/policies/approval';
import { rankOf } from '../model/severities';
import type { ReportRow } from './reports.store';
import { TRACEABLE, withTraits, type TraceableRow } from './traits.store';

const COLUMNS = sql`uuid, report_type, severity, title, false_positive, fix_available`;

/** A finding in one report of a branch. */
export interface BranchFinding extends Traceable {
  readonly reportId: number;
}

/** A finding that a merge request's source branch adds to its target branch. */
export interface Added {
  readonly reportId: number;
  readonly uuid: string;
  /** Equal for the findings of several reports that are one finding. */
  readonly identity: string;
  readonly isDismissed: boolean;
}

/** Describes which findings a `scan_finding` rule looks at for one merge request. */
export interface Candidates {
  readonly nodeId: number;
  /** The reports of the merge request's source branch. */
  readonly source: ReportRow[];
  /** The findings of those reports to include. */
  readonly added: Added[];
  /** The default branch's vulnerabilities are included if they are in one of these states. */
  readonly states: VulnerabilityState[];
  readonly age: ScanFindingRule['vulnerability_age'];
}

interface Match {
  readonly uuid: string;
  readonly title: string;
  readonly severity: number;
  readonly reportType: ReportType;
  /** The total number of matching findings, including those beyond the limit. */
  readonly count: number;
}

/**
 * Selects the findings in the reports of one branch. The default branch's findings are stored in
 * `vulnerabilities`, and those of every other branch in `branch_findings`.
 */
function findingsIn(nodeId: number, reports: ReportRow[]): Sql {
  return reports[0]?.branch === ''
    ? sql`select *, 0::bigint as report_id from vulnerabilities
        where node_id = ${nodeId} and detected_by && ${reports.map(({ id }) => id)}::bigint[]`
    : sql`select *, null::jsonb as details from branch_findings where report_id = any (${reports.map(({ id }) => id)})`;
}

export async function findIn(
  tx: Queries,
  nodeId: number,
  reports: ReportRow[],
): Promise<BranchFinding[]> {
  const rows = await tx.rows<TraceableRow & { reportId: number }>(
    sql`select report_id, ${TRACEABLE} from (${findingsIn(nodeId, reports)}) as found order by uuid`,
  );
  return rows.map(withTraits);
}

/** Returns the default branch's vulnerabilities that some of the given findings may be. */
export async function findRecorded(
  tx: Queries,
  nodeId: number,
  findings: Traceable[],
): Promise<(Earlier & { state: VulnerabilityState })[]> {
  const uuids = new Set(findings.map(({ uuid, traits }) => traits?.origin ?? uuid));
  const subjects = new Set(findings.flatMap(({ traits }) => traits?.subject ?? []));
  const rows = await tx.rows<
    TraceableRow & Pick<Earlier, 'seen'> & { state: VulnerabilityState }
  >(sql`
    select state, case when detected then 'last' else 'formerly' end as seen, ${TRACEABLE}
    from vulnerabilities
    where node_id = ${nodeId} and (detected or uuid = any (${[...uuids]}::uuid[])
      or traits->>'subject' = any (${[...subjects]}::text[]))
    order by id`);
  return rows.map(withTraits);
}

/**
 * Selects the findings that the source branch adds to the target branch, and the vulnerabilities
 * that are recorded for the default branch. A finding that is among both is selected once.
 */
function selectCandidates({ nodeId, source, added, states, age }: Candidates): Sql {
  const column = (key: keyof Added): unknown[] => added.map((each) => each[key]);
  const fresh = sql`
    select identity, ${COLUMNS} from (${findingsIn(nodeId, source)}) as s
    join unnest(${column('reportId')}::bigint[], ${column('uuid')}::uuid[], ${column('identity')}::text[])
      as added (report_id, uuid, identity) using (report_id, uuid)`;

  const isOfAge = given(
    age,
    ({ operator, value, interval }) =>
      sql`created_at ${raw(operator === 'greater_than' ? '<' : '>')} now() - ${`${value} ${interval}`}::interval`,
  );
  const recorded =
    states.length > 0 &&
    sql`select uuid::text as identity, ${COLUMNS} from vulnerabilities where ${all(sql`node_id = ${nodeId} and state = any (${states})`, isOfAge)}`;
  return sql`select distinct on (identity) * from (${unionAll(fresh, recorded)}) as found order by identity, severity desc`;
}

/**
 * Returns the candidate findings that meet a rule's criteria, with the most severe first. An empty
 * list of report types, or of severities, matches every finding.
 */
export function findMatching(
  tx: Queries,
  candidates: Candidates,
  types: ReportType[],
  { severity_levels: severities, vulnerability_attributes: attributes }: Criteria,
  limit: number,
): Promise<Match[]> {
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
  return tx.rows(
    sql`select *, count(*) over () as count from (${selectCandidates(candidates)}) as found where ${counted} order by severity desc, title limit ${limit}`,
  );
}
