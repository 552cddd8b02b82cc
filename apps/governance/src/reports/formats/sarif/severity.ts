import type { Severity } from '@canopy/contracts';
import { severityScored } from '../../../model/severities';
import type { Producer } from './producers';
import type { Result, Rule } from './schema';

/** SARIF's four levels, and the words for severities that tools commonly use. */
const WORDS: Record<string, Severity> = {
  ...{ error: 'high', warning: 'medium', note: 'low', none: 'info' },
  ...{ critical: 'critical', blocker: 'critical', high: 'high', important: 'high' },
  ...{ medium: 'medium', moderate: 'medium', low: 'low', minor: 'low' },
  ...{ info: 'info', informational: 'info', negligible: 'info' },
};

function named(word: string | undefined, words = WORDS): Severity | undefined {
  const key = word?.trim().toLowerCase() ?? '';
  return Object.hasOwn(words, key) ? words[key] : undefined;
}

function scoredOrNamed(value: string | undefined): Severity | undefined {
  const score = Number(value?.replace(',', '.'));
  return score >= 0 ? severityScored(score) : named(value);
}

/** Returns the severity in a rule's tags, which is where tools such as gosec state it. */
export function severityTagged(rule: Rule | undefined): Severity | undefined {
  return named(
    rule?.properties?.tags.find((tag) => /^(CRITICAL|HIGH|MEDIUM|LOW)$/.test(tag ?? '')),
  );
}

/**
 * Returns a result's severity from the first source that states one. The order is GitLab's, with the
 * tool's own scale before the level, because the levels cannot express a critical finding.
 */
export function severityOf(
  result: Result,
  { rule, tagged }: { rule?: Rule; tagged?: Severity },
  producer: Producer | undefined,
): Severity {
  // A rank of -1 means that the result has none. A rank of at most 1 is probably on a scale from 0
  // to 1, and would turn the worst finding into the least severe one.
  const { rank = -1 } = result;
  if (rank > 1 && !producer?.ignoresRank) return severityScored(rank / 10);

  const property = producer?.severityProperty ?? 'severity';
  const own = result.properties?.[property] ?? rule?.properties?.[property];
  return (
    scoredOrNamed(rule?.properties?.['security-severity']) ??
    scoredOrNamed(result.properties?.['security-severity']) ??
    named(own, producer?.severities) ??
    named(own) ??
    tagged ??
    named(result.level) ??
    named(rule?.defaultConfiguration?.level) ??
    producer?.defaultSeverity ??
    'medium'
  );
}
