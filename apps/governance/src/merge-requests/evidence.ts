import type { Coverage, MergeRequest } from '@canopy/contracts';
import type { Queries } from '@canopy/database';
import type { Level } from '../model/level';
import type { Added } from '../stores/findings.store';
import { findOnDefaultAnd, type ReportRow } from '../stores/reports.store';
import { findAdded } from './added-findings';

/** The most findings or dependencies that one policy violation lists. */
export const MAX_EVIDENCE_LISTED = 20;

/** Returns the kinds of scan that the complete reports of one branch cover. */
export function coverageOf(reports: ReportRow[]): Set<Coverage> {
  return new Set(reports.flatMap(({ reportTypes, complete }) => (complete ? reportTypes : [])));
}

/** The security reports against which a merge request is evaluated, by branch. */
export interface Evidence {
  readonly nodeId: number;
  readonly source: ReportRow[];
  readonly target: ReportRow[];
  readonly defaultBranch: ReportRow[];
  /** Returns the findings that the source branch adds. They are worked out once, for all rules. */
  readonly added: () => Promise<Added[]>;
}

export async function gatherEvidence(
  tx: Queries,
  project: Level,
  request: MergeRequest,
): Promise<Evidence> {
  const nodeId = project.node.id;
  const source = project.branch({ name: request.sourceBranch }).key;
  const target = project.branch(request.target).key;
  const reports = await findOnDefaultAnd(tx, nodeId, source, target);
  const reportsOn = (key: string | undefined, sha?: string): ReportRow[] =>
    reports.filter((report) => report.branch === key && (!sha || report.sha === sha));
  // A fork's source branch can have the same name as the target branch. The reports under that name
  // describe the target, so the source branch is treated as having no reports.
  const sourceKey = source === target ? undefined : source;
  const onSource = reportsOn(sourceKey, request.sha);
  let added: Promise<Added[]> | undefined;
  return {
    nodeId,
    source: onSource,
    target: reportsOn(target),
    added: () => (added ??= findAdded(tx, nodeId, onSource, reportsOn(target))),
    defaultBranch: reportsOn(''),
  };
}
