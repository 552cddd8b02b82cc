import type { Difference, VulnerabilityState } from '@canopy/contracts';
import { sql, type Queries } from '@canopy/database';
import { inBatches } from '../stores/batches.store';
import type { Finding } from '../model/report-content';
import type { ReportRow } from '../stores/reports.store';

interface Known {
  readonly id: number;
  readonly uuid: string;
  readonly state: VulnerabilityState;
  readonly digest: string;
  readonly describedBy: number;
  readonly detectedBy: number[];
}

const CONTENT = sql`report_type, severity, title, scanner, details, identifiers, search, package_key,
  package_versions, false_positive, fix_available, digest`;

async function insert(tx: Queries, { id, nodeId }: ReportRow, findings: Finding[]): Promise<void> {
  for (const batch of inBatches(findings, ({ row }) => row))
    await tx.run(sql`
      insert into vulnerabilities (node_id, described_by, detected_by, uuid, ${CONTENT})
      select ${nodeId}, ${id}, ${[id]}, uuid, ${CONTENT} from jsonb_populate_recordset(null::vulnerabilities, ${batch})`);
}

async function redescribe(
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

/**
 * Brings a project's vulnerabilities into line with one report of its default branch. Only that
 * report's own word is withdrawn: what another scanner still finds stays detected.
 */
export async function reconcile(
  tx: Queries,
  report: ReportRow,
  findings: Finding[],
): Promise<Difference> {
  const { id, nodeId } = report;
  const rows = await tx.rows<Known>(sql`
    select id, uuid, state, digest, described_by, detected_by from vulnerabilities
    where node_id = ${nodeId} and (${id} = any (detected_by) or uuid = any (${findings.map(({ uuid }) => uuid)}::uuid[]))`);
  const unseen = new Map(rows.map((row) => [row.uuid, row]));

  const fresh: Finding[] = [];
  const changed: Finding[] = [];
  const again: Known[] = [];
  for (const finding of findings) {
    const known = unseen.get(finding.uuid);
    unseen.delete(finding.uuid);
    if (!known) fresh.push(finding);
    else {
      if (known.state === 'resolved' || !known.detectedBy.includes(id)) again.push(known);
      // Two scanners that agree on a finding must not take turns at rewording it.
      const mayDescribe = known.describedBy === id || !known.detectedBy.includes(known.describedBy);
      if (mayDescribe && known.digest !== finding.digest) changed.push(finding);
    }
  }
  const gone = [...unseen.values()];

  await insert(tx, report, fresh);
  await redescribe(tx, report, changed);
  const ids = (known: Known[]): number[] => known.map((each) => each.id);
  const reopened = again.filter(({ state }) => state === 'resolved');
  await tx.run(sql`
    update vulnerabilities set detected_by = array_remove(detected_by, ${id}) || ${[id]}::bigint[], updated_at = now()
    where id = any (${ids(again)})`);
  await tx.run(sql`
    update vulnerabilities set state = 'detected', triaged_at = null, triaged_by = null, comment = null
    where id = any (${ids(reopened)})`);
  await tx.run(sql`
    update vulnerabilities set detected_by = array_remove(detected_by, ${id}), updated_at = now() where id = any (${ids(gone)})`);

  return {
    created: fresh.length,
    updated: changed.length,
    reappeared: again.filter(
      ({ state, detectedBy }) => state === 'resolved' || detectedBy.length === 0,
    ).length,
    no_longer_detected: gone.filter(({ detectedBy }) => detectedBy.length === 1).length,
  };
}
