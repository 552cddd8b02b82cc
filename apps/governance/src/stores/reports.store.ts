import type { Coverage, Page, PageRequest, ReportFormat, Scanner } from '@canopy/contracts';
import { all, any, given, json, paginate, type Queries, raw, row, sql } from '@canopy/database';
import type { Finding } from '../model/report-content';
import { inBatches } from './batches.store';

export const BRANCH_RETENTION_DAYS = 90;

/**
 * How long the reports of branches other than the default branch are kept. Older ones are deleted
 * when the project next uploads a report.
 */
const BRANCH_RETENTION = sql`interval '${raw(String(BRANCH_RETENTION_DAYS))} days'`;

export interface ReportRow {
  readonly id: number;
  readonly nodeId: number;
  readonly branch: string;
  readonly source: string;
  readonly format: ReportFormat;
  readonly scanner: Scanner;
  readonly category: string;
  readonly reportTypes: Coverage[];
  readonly complete: boolean;
  readonly sha: string | null;
  readonly digest: string;
  readonly findings: number;
  readonly components: number;
  readonly uploadedAt: string;
}

export function findOn(tx: Queries, nodeIds: number[], branch: string): Promise<ReportRow[]> {
  return tx.rows(
    sql`select * from reports where node_id = any (${nodeIds}) and branch = ${branch}`,
  );
}

/** Returns a project's reports of its default branch, and of a merge request's two branches. */
export function findOnDefaultAnd(
  tx: Queries,
  nodeId: number,
  source: string,
  target: string,
): Promise<ReportRow[]> {
  return tx.rows(
    sql`select * from reports where node_id = ${nodeId} and ${any(sql`branch = ''`, sql`branch in (${source}, ${target})`)}`,
  );
}

export function find(tx: Queries, nodeId: number, id: number): Promise<ReportRow | undefined> {
  return tx.first(sql`select * from reports where node_id = ${nodeId} and id = ${id}`);
}

export function list(
  tx: Queries,
  nodeId: number,
  branch: string | undefined,
  page: PageRequest,
): Promise<Page<ReportRow>> {
  const matches = all(
    sql`node_id = ${nodeId}`,
    given(branch, (key) => sql`branch = ${key}`),
  );
  return paginate(
    tx,
    sql`select * from reports where ${matches}`,
    { by: sql`uploaded_at`, direction: 'desc' },
    page,
  );
}

export function save(
  tx: Queries,
  report: Omit<ReportRow, 'id' | 'uploadedAt'>,
): Promise<ReportRow> {
  const columns = sql`scanner, report_types, complete, sha, digest, findings, components, uploaded_at`;
  return tx.one(sql`
    insert into reports ${row({ ...report, scanner: json(report.scanner) })}
    on conflict (organization_id, node_id, branch, source) do update
    set (${columns}) = (select ${columns} from (select excluded.*) as given) returning *`);
}

export async function remove(tx: Queries, id: number): Promise<void> {
  await tx.run(sql`delete from reports where id = ${id}`);
}

export async function removeStale(tx: Queries, nodeId: number): Promise<void> {
  await tx.run(
    sql`delete from reports where node_id = ${nodeId} and branch <> '' and uploaded_at < now() - ${BRANCH_RETENTION}`,
  );
}

/** Replaces the findings of a report. An incomplete scan keeps the findings that it lacks. */
export async function replaceBranchFindings(
  tx: Queries,
  { id, nodeId, complete }: ReportRow,
  findings: Finding[],
): Promise<void> {
  const replaced = all(
    sql`report_id = ${id}`,
    !complete && sql`uuid = any (${findings.map(({ uuid }) => uuid)}::uuid[])`,
  );
  await tx.run(sql`delete from branch_findings where ${replaced}`);
  const columns = sql`uuid, report_type, severity, title, false_positive, fix_available, traits`;
  for (const batch of inBatches(findings, ({ row: text }) => text))
    await tx.run(sql`
      insert into branch_findings (node_id, report_id, ${columns})
      select ${nodeId}, ${id}, ${columns}
      from jsonb_populate_recordset(null::branch_findings, ${batch})`);
}
