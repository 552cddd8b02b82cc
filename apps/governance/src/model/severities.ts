import { SEVERITIES, type Severity } from '@canopy/contracts';

export function rankOf(severity: Severity): number {
  return SEVERITIES.indexOf(severity);
}

export function severityAt(rank: number): Severity {
  return SEVERITIES[rank] ?? 'unknown';
}

export function severityNamed(name: string | null | undefined): Severity {
  const lower = name?.trim().toLowerCase();
  return (
    SEVERITIES.find((severity) => severity === lower) ?? (lower === 'none' ? 'info' : 'unknown')
  );
}

/** Converts a CVSS-style score from 0 to 10 into a severity. */
export function severityScored(score: number): Severity {
  const bounds: [number, Severity][] = [
    [9, 'critical'],
    [7, 'high'],
    [4, 'medium'],
    [1, 'low'],
  ];
  return bounds.find(([lowest]) => score >= lowest)?.[1] ?? 'info';
}
