import {
  ReportType,
  SEVERITIES,
  VulnerabilityState,
  type ProjectRef,
  type Severity,
  type TrendDay,
  type Vulnerability,
  type VulnerabilitySummary,
} from '@canopy/contracts';
import { rankOf, severityAt } from '../model/severities';
import type { VulnerabilityRow } from '../stores/vulnerabilities.store';
import type { Totals, Count } from '../stores/vulnerability-counts.store';

export function present(row: VulnerabilityRow & { project: ProjectRef }): Vulnerability {
  const { id, title, state, project, comment, details } = row;
  const at = (when: VulnerabilityState): string | null => (state === when ? row.triagedAt : null);
  const by = (when: VulnerabilityState): number | null => (state === when ? row.triagedBy : null);
  return {
    ...{ id, title, state, project, comment, ...details },
    severity: severityAt(row.severity),
    report_type: row.reportType,
    finding: { uuid: row.uuid, location_fingerprint: details.location_fingerprint },
    false_positive: row.falsePositive,
    resolved_on_default_branch: !row.detected,
    confirmed_at: at('confirmed'),
    confirmed_by_id: by('confirmed'),
    dismissed_at: at('dismissed'),
    dismissed_by_id: by('dismissed'),
    resolved_at: at('resolved'),
    resolved_by_id: by('resolved'),
    dismissal_reason: row.dismissalReason,
    created_at: row.createdAt,
    updated_at: row.updatedAt,
  };
}

function sum(rows: Pick<Count, 'count'>[]): number {
  return rows.reduce((total, { count }) => total + count, 0);
}

function tally<Key extends string>(
  keys: readonly Key[],
  count: (key: Key) => number,
): Record<Key, number> {
  return Object.fromEntries(keys.map((key) => [key, count(key)])) as Record<Key, number>;
}

function bySeverity(rows: Count[]): { total: number; severity: Record<Severity, number> } {
  const severity = tally(SEVERITIES.toReversed(), (each) =>
    sum(rows.filter((row) => row.severity === rankOf(each))),
  );
  return { total: sum(rows), severity };
}

export function summarize(
  rows: Totals['kinds'],
  worst: { project: ProjectRef; counts: number[] }[],
): VulnerabilitySummary {
  const scanners = [...new Set(rows.map(({ scanner }) => scanner))].sort();
  return {
    ...bySeverity(rows),
    state: tally(VulnerabilityState.options, (state) =>
      sum(rows.filter((row) => row.state === state)),
    ),
    report_type: tally(ReportType.options, (type) =>
      sum(rows.filter((row) => row.reportType === type)),
    ),
    scanners: scanners.map((id) => ({ id, count: sum(rows.filter((row) => row.scanner === id)) })),
    projects: worst.map(({ project, counts }) => ({
      project,
      ...bySeverity(counts.toReversed().map((count, severity) => ({ severity, count }))),
    })),
  };
}

/**
 * Returns the number of open vulnerabilities on each date. Each is computed from today's totals, by
 * subtracting the changes of all later days.
 */
export function trend(dates: string[], rows: (Count & { day: string | null })[]): TrendDay[] {
  return dates.map((date) => ({
    date,
    ...bySeverity(
      rows.flatMap(({ day, severity, count }) =>
        day === null || day > date ? { severity, count: day === null ? count : -count } : [],
      ),
    ),
  }));
}
