import type { ReportType } from '@canopy/contracts';
import type { Traits } from './traits';

/*
 * Decides which findings of a scan are findings that were seen before. The steps go from the
 * strongest evidence to the weakest. Each earlier finding is paired at most once, so a scan that has
 * more findings than before always has a new one.
 */

export interface Traceable {
  readonly uuid: string;
  readonly reportType: ReportType;
  /** Null for a finding that release 0.1.0 stored for a branch other than the default branch. */
  readonly traits: Traits | null;
  /** Whether release 0.1.0 stored the finding, and no scan has described it since. */
  readonly isLegacy?: boolean;
}

export interface Earlier extends Traceable {
  /**
   * Whether the finding is in the scan that the new scan is compared with, is in no scan any more,
   * or is only in another scanner's report.
   */
  readonly seen: 'last' | 'formerly' | 'elsewhere';
}

type Pairs<A, B> = [A, B][];

interface Step {
  /** The traits that must be equal. */
  readonly by: (keyof Traits)[];
  /** Restricts the earlier findings that the step considers. */
  readonly seen?: Earlier['seen'];
  /** Restricts the step to new and earlier findings that have, or lack, a fingerprint. */
  readonly fingerprints?: [boolean, boolean];
  /** Whether only the order of their lines tells the findings apart. */
  readonly byOrder?: boolean;
}

const ONE_SIDED: [boolean, boolean][] = [
  [true, false],
  [false, true],
];

const STEPS: Step[] = [
  { by: ['fingerprint', 'wording'], seen: 'last', byOrder: true },
  { by: ['fingerprint', 'wording', 'position'] },
  { by: ['fingerprint', 'position'] },
  { by: ['fingerprint'], seen: 'last', fingerprints: [true, true] },
  ...ONE_SIDED.flatMap((fingerprints): Step[] => [
    { by: ['wording'], seen: 'last', byOrder: true, fingerprints },
    { by: ['wording', 'position'], fingerprints },
    { by: ['position'], fingerprints },
  ]),
  { by: ['fingerprint'], seen: 'formerly', fingerprints: [true, true] },
];

function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string | undefined): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key !== undefined && !groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

function zip<A, B>(now: A[], before: B[]): Pairs<A, B> {
  return now.slice(0, before.length).map((each, at) => [each, before[at] as B]);
}

function lineOf({ traits }: Traceable): number {
  return Number(traits?.position) || 0;
}

function byLine(a: Traceable, b: Traceable): number {
  return lineOf(a) - lineOf(b);
}

/**
 * Pairs findings that differ only in their lines. Either they all moved equally far, or those that
 * stayed are paired, and so is each run between them that has kept its length. A secret without a
 * fingerprint never moves, because a new secret would otherwise inherit the old one's dismissal.
 */
function align<A extends Traceable, B extends Traceable>(now: A[], before: B[]): Pairs<A, B> {
  const mayMove = ([a, b]: [A, B]): boolean =>
    a.reportType !== 'secret_detection' || a.traits?.fingerprint === (b.traits?.fingerprint ?? '');
  const inOrder = zip(now, before);
  const distances = new Set(inOrder.map(([a, b]) => byLine(a, b)));
  const hasLines = now.length === 1 || now.every(lineOf);
  if (now.length === before.length && distances.size === 1 && hasLines)
    return inOrder.filter(mayMove);
  if (!hasLines) return [];

  const runs: Pairs<A, B>[] = [];
  let [from, fromBefore, at, atBefore] = [0, 0, 0, 0];
  const pairRun = (end: number, endBefore: number): void => {
    if (end - from === endBefore - fromBefore)
      runs.push(zip(now.slice(from, end), before.slice(fromBefore, endBefore)).filter(mayMove));
  };
  while (at < now.length && atBefore < before.length) {
    const pair: [A, B] = [now[at] as A, before[atBefore] as B];
    const distance = byLine(...pair);
    if (distance === 0) {
      pairRun(at, atBefore);
      runs.push([pair]);
      [from, fromBefore] = [at + 1, atBefore + 1];
    }
    if (distance <= 0) at++;
    if (distance >= 0) atBefore++;
  }
  pairRun(now.length, before.length);
  return runs.flat();
}

/** Returns, for each finding that was seen before, the earlier finding that it is. */
export function pairFindings<A extends Traceable, B extends Earlier>(
  findings: A[],
  earlier: B[],
): Map<A, B> {
  const pairs = new Map<A, B>();
  const unpaired = new Set(findings.toSorted(byLine));
  // Of equal earlier findings, one from the last scan is taken first.
  const isLast = ({ seen }: B): number => Number(seen === 'last');
  const untaken = new Set(earlier.toSorted((a, b) => isLast(b) - isLast(a) || byLine(a, b)));
  const pairBy = (
    keyOf: (finding: A) => string | undefined,
    earlierKeyOf: (finding: B) => string | undefined,
    pair: (now: A[], before: B[]) => Pairs<A, B> = zip,
  ): void => {
    const candidates = groupBy(unpaired.size > 0 ? untaken : [], earlierKeyOf);
    for (const [key, group] of groupBy(candidates.size > 0 ? unpaired : [], keyOf))
      for (const [finding, known] of pair(group, candidates.get(key) ?? [])) {
        pairs.set(finding, known);
        unpaired.delete(finding);
        untaken.delete(known);
      }
  };
  const originOf = ({ uuid, traits }: Traceable): string => traits?.origin ?? uuid;
  const legacyOrigin = (each: Traceable): string | undefined =>
    each.isLegacy ? each.uuid : undefined;

  // The fingerprint of a finding with one of GitLab's tracking signatures is its UUID.
  pairBy(({ traits }) => traits?.fingerprint ?? undefined, legacyOrigin);
  for (const { by, seen, fingerprints, byOrder } of STEPS) {
    const keyOf = ({ traits }: Traceable, hasFingerprint?: boolean): string | undefined =>
      traits && hasFingerprint !== (traits.fingerprint === null)
        ? `${traits.subject} ${by.map((trait) => traits[trait]).join(' ')}`
        : undefined;
    pairBy(
      (finding) => keyOf(finding, fingerprints?.[0]),
      (known) =>
        known.seen === (seen ?? known.seen) ? keyOf(known, fingerprints?.[1]) : undefined,
      byOrder ? align : zip,
    );
  }
  pairBy(originOf, legacyOrigin);
  pairBy(legacyOrigin, originOf);
  return pairs;
}
