import { Group, Progress } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Vulnerability } from '../api/types';
import { count, words } from '../ui/format';

export type Severity = Vulnerability['severity'];
type BySeverity = Record<Severity, number>;

/**
 * The colour of each vulnerability severity, from most to least severe. For accessibility, a colour
 * is always accompanied by the name of its severity.
 */
export const COLORS: Record<Severity, string> = {
  critical: '#b3261e',
  high: '#e8683a',
  medium: '#e5a92e',
  low: '#5b9bd5',
  unknown: '#9a8fc2',
  info: '#9aa5a1',
};
export const SEVERITIES = Object.keys(COLORS) as Severity[];

export function SeverityLabel({ of, children }: { of: Severity; children?: ReactNode }): ReactNode {
  return (
    <Group gap={6} wrap="nowrap" component="span" style={{ whiteSpace: 'nowrap' }}>
      <svg width={10} height={10} aria-hidden style={{ flex: 'none' }}>
        <circle cx={5} cy={5} r={5} fill={COLORS[of]} />
      </svg>
      {children ?? words(of)}
    </Group>
  );
}

export function inWords(counts: BySeverity): string {
  const parts = SEVERITIES.filter((each) => counts[each] > 0).map(
    (each) => `${count(counts[each])} ${each}`,
  );
  return parts.join(', ') || 'None';
}

/**
 * Draws counts of vulnerabilities as a bar with one segment for each severity. `whole` is the
 * number of vulnerabilities that would fill the bar.
 */
export function SeverityBar({ of, whole }: { of: BySeverity; whole: number }): ReactNode {
  return (
    <Progress.Root size={10} role="img" aria-label={inWords(of)} bg="var(--hover)">
      {SEVERITIES.filter((each) => of[each] > 0).map((each) => (
        <Progress.Section
          key={each}
          withAria={false}
          value={(100 * of[each]) / whole}
          color={COLORS[each]}
        />
      ))}
    </Progress.Root>
  );
}

const SCAN_NAMES: Record<string, string> = {
  sast: 'SAST',
  sast_iac: 'IaC scanning',
  dast: 'DAST',
  api_fuzzing: 'API fuzzing',
  sbom: 'SBOM',
};

export function scanName(type: string): string {
  return SCAN_NAMES[type] ?? words(type);
}
