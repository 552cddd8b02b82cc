import type { Coverage, MergeRequest } from '@canopy/contracts';
import { any, sql, type Queries, type Sql } from '@canopy/database';
import type { ReportRow } from '../stores/reports.store';
import type { Level } from '../model/level';

export const FINDING = sql`uuid, report_type, severity, title, false_positive, fix_available`;

/** The reports that speak for one branch. */
export class Side {
  constructor(
    private readonly nodeId: number,
    private readonly reports: ReportRow[],
  ) {}

  get covered(): Set<Coverage> {
    return new Set(this.reports.flatMap(({ reportTypes }) => reportTypes));
  }

  get findings(): Sql {
    const ids = this.reports.map(({ id }) => id);
    return this.reports[0]?.branch === ''
      ? sql`select ${FINDING} from vulnerabilities where node_id = ${this.nodeId} and detected_by && ${ids}::bigint[]`
      : sql`select distinct on (uuid) ${FINDING} from branch_findings where report_id = any (${ids}) order by uuid, severity desc`;
  }

  get components(): Sql {
    return sql`select distinct name, version, purl, licenses from components where report_id = any (${this.reports.map(({ id }) => id)})`;
  }
}

export interface Evidence {
  readonly nodeId: number;
  readonly source: Side;
  readonly target: Side;
  readonly defaultBranch: Side;
}

export async function gatherEvidence(
  tx: Queries,
  project: Level,
  request: MergeRequest,
): Promise<Evidence> {
  const nodeId = project.node.id;
  const [source, target] = [{ name: request.sourceBranch }, request.target].map(
    (ref) => project.branch(ref).key,
  );
  const reports = await tx.rows<ReportRow>(
    sql`select * from reports where node_id = ${nodeId} and ${any(sql`branch = ''`, sql`branch in (${source}, ${target})`)}`,
  );
  const side = (key: string | undefined, sha?: string): Side =>
    new Side(
      nodeId,
      reports.filter((report) => report.branch === key && (!sha || report.sha === sha)),
    );
  // A fork's branch can have the target's name, and the target's reports say nothing about it.
  const sourceKey = source === target ? undefined : source;
  return {
    nodeId,
    source: side(sourceKey, request.sha),
    target: side(target),
    defaultBranch: side(''),
  };
}
