import type { Queries } from '@canopy/database';
import { pairFindings } from '../model/pairing';
import { findIn, findRecorded, type Added, type BranchFinding } from '../stores/findings.store';
import type { ReportRow } from '../stores/reports.store';

/** Returns a key that is equal for the same finding in two reports of one branch. */
function keyOf({ uuid, traits }: BranchFinding): string {
  return [uuid, traits?.position, traits?.fingerprint].join(' ');
}

/**
 * Returns the findings that are in the source branch's reports and not in the target branch's.
 * Triage is recorded only for the default branch, so the findings are also paired with its
 * vulnerabilities, whichever branch the target is.
 */
export async function findAdded(
  tx: Queries,
  nodeId: number,
  source: ReportRow[],
  target: ReportRow[],
): Promise<Added[]> {
  const findings = await findIn(tx, nodeId, source);
  if (findings.length === 0) return [];
  const recorded = await findRecorded(tx, nodeId, findings);
  const targetsDefault = target[0]?.branch === '';
  const onTarget = targetsDefault ? [] : await findIn(tx, nodeId, target);
  const distinct = new Map(onTarget.map((each) => [keyOf(each), each]));
  const baseline = [...distinct.values()].map((each) => ({ ...each, seen: 'last' as const }));

  // The findings of all reports are paired together, so that one earlier finding excuses only one.
  const own = [...new Map(findings.map((each) => [keyOf(each), each])).values()];
  const byKey = <Known>(pairs: Map<BranchFinding, Known>): Map<string, Known> =>
    new Map([...pairs].map(([finding, known]) => [keyOf(finding), known]));
  const vulnerabilities = byKey(pairFindings(own, recorded));
  const inBaseline = byKey(pairFindings(own, baseline));

  return findings.flatMap((finding) => {
    const key = keyOf(finding);
    const vulnerability = vulnerabilities.get(key);
    if (targetsDefault ? vulnerability?.seen === 'last' : inBaseline.has(key)) return [];
    const { reportId, uuid } = finding;
    const isDismissed = vulnerability?.state === 'dismissed';
    return { reportId, uuid, isDismissed, identity: vulnerability?.uuid ?? key };
  });
}
