import type { Difference } from '@canopy/contracts';
import type { Queries } from '@canopy/database';
import type { Finding } from '../model/report-content';
import * as detections from '../stores/detections.store';
import type { ReportRow } from '../stores/reports.store';

/**
 * Updates a project's vulnerabilities to match one report of its default branch. A vulnerability
 * that this report no longer contains stays detected if another scanner's report still contains it.
 */
export async function reconcile(
  tx: Queries,
  report: ReportRow,
  findings: Finding[],
): Promise<Difference> {
  const { id } = report;
  const rows = await detections.findKnown(tx, report, findings);
  const unseen = new Map(rows.map((row) => [row.uuid, row]));

  const fresh: Finding[] = [];
  const changed: Finding[] = [];
  const again: detections.Known[] = [];
  for (const finding of findings) {
    const known = unseen.get(finding.uuid);
    unseen.delete(finding.uuid);
    if (!known) fresh.push(finding);
    else {
      if (known.state === 'resolved' || !known.detectedBy.includes(id)) again.push(known);
      // When two scanners report the same finding, only the report that described it may update the
      // description, for as long as that report still contains it. Otherwise each upload would
      // overwrite the other scanner's wording.
      const mayDescribe = known.describedBy === id || !known.detectedBy.includes(known.describedBy);
      if (mayDescribe && known.digest !== finding.digest) changed.push(finding);
    }
  }
  const gone = [...unseen.values()];

  await detections.insert(tx, report, fresh);
  await detections.redescribe(tx, report, changed);
  const ids = (known: detections.Known[]): number[] => known.map((each) => each.id);
  const reopened = again.filter(({ state }) => state === 'resolved');
  await detections.markDetected(tx, id, ids(again));
  await detections.reopen(tx, ids(reopened));
  await detections.markUndetected(tx, id, ids(gone));

  return {
    created: fresh.length,
    updated: changed.length,
    reappeared: again.filter(
      ({ state, detectedBy }) => state === 'resolved' || detectedBy.length === 0,
    ).length,
    no_longer_detected: gone.filter(({ detectedBy }) => detectedBy.length === 1).length,
  };
}
