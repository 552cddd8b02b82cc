import type { ReportType, VulnerabilityState } from '@canopy/contracts';
import { all, given, raw, sql, unionAll, type Queries, type Sql } from '@canopy/database';
import type { Criteria, ScanFindingRule } from '../model/policies/approval';
import { rankOf } from '../model/severities';
import type { ReportRow } from './reports.store';

const COLUMNS = sql`uuid, report_type, severity, title, false_positive, fix_available`;

/** Describes which findings a `scan_finding` rule looks at for one merge request. */
export interface Candidates {
  readonly nodeId: number;
  /** The reports of the merge request's source branch. */
  readonly source: ReportRow[];
  /** The reports of the merge request's target branch. */
  readonly target: ReportRow[];
  /** Whether to include the findings that the source branch adds and nobody has dismissed. */
  readonly fresh: boolean;
  /** Whether to include the findings that the source branch adds and someone has dismissed. */
  readonly dismissed: boolean;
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
  const ids = reports.map(({ id }) => id);
  return reports[0]?.branch === ''
    ? sql`select ${COLUMNS} from vulnerabilities where node_id = ${nodeId} and detected_by && ${ids}::bigint[]`
    : sql`select distinct on (uuid) ${COLUMNS} from branch_findings where report_id = any (${ids}) order by uuid, severity desc`;
}

/**
 * Selects the findings that the source branch adds to the target branch, and the vulnerabilities
 * that are recorded for the default branch. A finding that is among both is selected once.
 */
function selectCandidates({
  nodeId,
  source,
  target,
  fresh,
  dismissed,
  states,
  age,
}: Candidates): Sql {
  const isDismissed = sql`uuid in (select uuid from vulnerabilities where node_id = ${nodeId} and state = 'dismissed')`;
  const added =
    (fresh || dismissed) &&
    sql`select ${COLUMNS} from (${findingsIn(nodeId, source)}) as s
      where not exists (select from (${findingsIn(nodeId, target)}) as t where t.uuid = s.uuid)
        and ${fresh && dismissed ? sql`true` : sql`(${isDismissed}) = ${dismissed}`}`;

  const isOfAge = given(
    age,
    ({ operator, value, interval }) =>
      sql`created_at ${raw(operator === 'greater_than' ? '<' : '>')} now() - ${`${value} ${interval}`}::interval`,
  );
  const recorded =
    states.length > 0 &&
    sql`select ${COLUMNS} from vulnerabilities where ${all(sql`node_id = ${nodeId} and state = any (${states})`, isOfAge)}`;
  return sql`select distinct on (uuid) * from (${unionAll(added, recorded)}) as found order by uuid, severity desc`;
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
