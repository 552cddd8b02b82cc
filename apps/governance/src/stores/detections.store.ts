import type { VulnerabilityState } from '@canopy/contracts';
import { sql, type Queries } from '@canopy/database';
import type { Earlier } from '../model/pairing';
import type { Finding } from '../model/report-content';
import { inBatches } from './batches.store';
import type { ReportRow } from './reports.store';
import { TRACEABLE, withTraits, type TraceableRow } from './traits.store';

/* The statements with which a report of the default branch changes the `vulnerabilities` table. */

export interface Known extends Earlier {
  readonly id: number;
  readonly state: VulnerabilityState;
  readonly digest: string;
  /** The id of the report whose description the vulnerability shows. */
  readonly describedBy: number;
  /** The ids of the reports that currently contain the vulnerability. */
  readonly detectedBy: number[];
}

const CONTENT = sql`report_type, severity, title, scanner, details, identifiers, search, package_key,
  package_versions, false_positive, fix_available, digest, traits`;

export async function insert(
  tx: Queries,
  { id, nodeId }: ReportRow,
  findings: Finding[],
): Promise<void> {
  for (const batch of inBatches(findings, ({ row }) => row))
    await tx.run(sql`
      insert into vulnerabilities (node_id, described_by, detected_by, uuid, ${CONTENT})
      select ${nodeId}, ${id}, ${[id]}, uuid, ${CONTENT} from jsonb_populate_recordset(null::vulnerabilities, ${batch})`);
}

/** Replaces the title, severity and other content of vulnerabilities with a report's version. */
export async function redescribe(
  tx: Queries,
  { id, nodeId }: ReportRow,
  findings: Finding[],
): Promise<void> {
  for (const batch of inBatches(findings, ({ row }) => row))
    await tx.run(sql`
      update vulnerabilities v
      set (described_by, updated_at, ${CONTENT}) = (select ${id}::bigint, now(), ${CONTENT} from (select g.*) as given)
      from jsonb_populate_recordset(null::vulnerabilities, ${batch}) g where v.node_id = ${nodeId} and v.uuid = g.uuid`);
}

/** Stores the traits of findings whose description has not changed. */
export async function setTraits(tx: Queries, nodeId: number, findings: Finding[]): Promise<void> {
  for (const batch of inBatches(findings, ({ uuid, traits }) => JSON.stringify({ uuid, traits })))
    await tx.run(sql`
      update vulnerabilities v set traits = g.traits
      from jsonb_to_recordset(${batch}) as g (uuid uuid, traits jsonb) where v.node_id = ${nodeId} and v.uuid = g.uuid`);
}

/** Returns the vulnerabilities that a report detected before, or that may be its new findings. */
export async function findKnown(
  tx: Queries,
  { id, nodeId }: ReportRow,
  findings: Finding[],
): Promise<Known[]> {
  const uuids = new Set(findings.flatMap(({ uuid, traits }) => [uuid, traits.origin]));
  const subjects = new Set(findings.map(({ traits }) => traits.subject));
  const rows = await tx.rows<Known & TraceableRow>(sql`
    select id, state, digest, described_by, detected_by, ${TRACEABLE},
      case when ${id} = any (detected_by) then 'last' when detected then 'elsewhere' else 'formerly' end as seen
    from vulnerabilities
    where node_id = ${nodeId} and (${id} = any (detected_by) or uuid = any (${[...uuids]}::uuid[])
      or traits->>'subject' = any (${[...subjects]}::text[]))
    order by id`);
  return rows.map(withTraits);
}

export async function markDetected(tx: Queries, reportId: number, ids: number[]): Promise<void> {
  await tx.run(sql`
    update vulnerabilities set detected_by = array_remove(detected_by, ${reportId}) || ${[reportId]}::bigint[], updated_at = now()
    where id = any (${ids})`);
}

export async function reopen(tx: Queries, ids: number[]): Promise<void> {
  await tx.run(sql`
    update vulnerabilities set state = 'detected', triaged_at = null, triaged_by = null, comment = null
    where id = any (${ids})`);
}

export async function markUndetected(tx: Queries, reportId: number, ids: number[]): Promise<void> {
  await tx.run(sql`
    update vulnerabilities set detected_by = array_remove(detected_by, ${reportId}), updated_at = now() where id = any (${ids})`);
}
