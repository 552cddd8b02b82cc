import type { Coverage } from '@canopy/contracts';
import type { Scan } from '../model/report-content';
import type { ReportRow } from '../stores/reports.store';

function isOfPackages(type: Coverage): boolean {
  return type === 'dependency_scanning' || type === 'container_scanning';
}

/**
 * Returns the types of scan that a report counts as. Many SARIF reports reveal their types only
 * through their results, so such a report keeps the types of the scanner's previous report. A scan
 * of an image does not inherit the type of a scan of a directory, nor the reverse, because a gate
 * for the inherited type would not see the scan's findings.
 */
export function coveredBy({ reportTypes, assumedTypes }: Scan, previous: Coverage[]): Coverage[] {
  if (!assumedTypes) return reportTypes;
  const kept = previous.filter((type) => !isOfPackages(type) || !reportTypes.some(isOfPackages));
  const types = [...new Set([...reportTypes, ...kept])];
  return types.length > 0 ? types : assumedTypes;
}

/** Tells the sender why a report will not count as a clean scan. */
export function warningsAbout({ scanner, complete, reportTypes }: ReportRow): string[] {
  if (!complete)
    return [
      `The scan by ${scanner.name} is incomplete. Its findings were kept, but nothing was marked as fixed, and it does not count as a scan for a policy`,
    ];
  if (reportTypes.length > 0) return [];
  return [
    `The report of ${scanner.name} does not show what type of scan it is, so it does not count as a scan for a policy. Send it with report_type`,
  ];
}
