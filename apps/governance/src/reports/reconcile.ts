import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { Difference } from '@canopy/contracts';
import type { Queries } from '@canopy/database';
import { pairFindings } from '../model/pairing';
import type { Finding } from '../model/report-content';
import * as detections from '../stores/detections.store';
import type { ReportRow } from '../stores/reports.store';

function withUuid(finding: Finding, uuid: string): Finding {
  if (uuid === finding.uuid) return finding;
  const row = finding.row.replace(`"uuid":"${finding.uuid}"`, `"uuid":"${uuid}"`);
  return { ...finding, uuid, row };
}

/**
 * Updates a project's vulnerabilities to match one report of its default branch. A vulnerability
 * that this report no longer contains stays detected if another scanner's report still contains it,
 * or if this report is of an incomplete scan.
 */
export async function reconcile(
  tx: Queries,
  report: ReportRow,
  findings: Finding[],
): Promise<Difference> {
  const { id } = report;
  const rows = await detections.findKnown(tx, report, findings);
  const pairs = pairFindings(findings, rows);
  const taken = new Set(rows.map(({ uuid }) => uuid));

  const fresh: Finding[] = [];
  const changed: Finding[] = [];
  const retraced: Finding[] = [];
  const again: detections.Known[] = [];
  for (const finding of findings) {
    const known = pairs.get(finding);
    // A vulnerability keeps its UUID when it moves, so a new finding in its old place needs another.
    if (!known) fresh.push(taken.has(finding.uuid) ? withUuid(finding, randomUUID()) : finding);
    else {
      if (known.state === 'resolved' || !known.detectedBy.includes(id)) again.push(known);
      // When two scanners report the same finding, only the report that described it may update the
      // description, for as long as that report still contains it. Otherwise each upload would
      // overwrite the other scanner's wording.
      const mayDescribe = known.describedBy === id || !known.detectedBy.includes(known.describedBy);
      if (!mayDescribe) continue;
      if (known.digest !== finding.digest) changed.push(withUuid(finding, known.uuid));
      else if (known.isLegacy || !isDeepStrictEqual(known.traits, finding.traits))
        retraced.push(withUuid(finding, known.uuid));
    }
  }
  const found = new Set(pairs.values());
  const gone = report.complete ? rows.filter((row) => row.seen === 'last' && !found.has(row)) : [];

  await detections.insert(tx, report, fresh);
  await detections.redescribe(tx, report, changed);
  await detections.setTraits(tx, report.nodeId, retraced);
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
