import type { Identifier, Severity } from '@canopy/contracts';
import { z } from 'zod';
import { packageKey } from '../../model/packages';
import type { Component, Statement, Target } from '../../model/report-content';
import { rankOf, severityNamed, severityScored } from '../../model/severities';
import { nameInPurl, parsePurl } from './components';
import { Amount, cut, list, part, RequiredText, text, Url } from './fields';
import { cve, cwe, type ParsedFinding } from './findings';

/* The entries of a CycloneDX file's `vulnerabilities`, as findings and as VEX statements. */

const Affected = z.object({
  ref: text(2_048),
  versions: list(z.object({ version: text() })),
});
type Affected = z.infer<typeof Affected>;

export const Advisory = z.object({
  id: RequiredText,
  source: part({ name: text(), url: Url }),
  references: list(z.object({ id: text() })),
  ratings: list(z.object({ source: part({ name: text() }), severity: text(), score: Amount })),
  cwes: list(text()),
  description: text(10_000),
  detail: text(10_000),
  recommendation: text(7_000),
  advisories: list(z.object({ url: Url })),
  analysis: part({ state: text(), justification: text(), detail: text(500) }),
  affects: list(Affected),
});
export type Advisory = z.infer<typeof Advisory>;

const VERDICTS = new Map<string | undefined, Statement['verdict']>([
  ['not_affected', 'not_applicable'],
  ['false_positive', 'false_positive'],
  ['resolved', 'resolved'],
  ['resolved_with_pedigree', 'resolved'],
]);

/**
 * Returns the severity that the advisory's own source gives, since a distribution knows how its
 * build of a package is affected. If that source gives none, the worst rating counts.
 */
function severityOf({ ratings, source }: Advisory): Severity {
  const rated = ratings.map(({ source: by, severity, score }) => ({
    isOwn: by?.name !== undefined && by.name.toLowerCase() === source?.name?.toLowerCase(),
    severity:
      severity === undefined && score !== undefined
        ? severityScored(score)
        : severityNamed(severity),
  }));
  const own = rated.filter(({ isOwn, severity }) => isOwn && severity !== 'unknown');
  const severities = (own.length > 0 ? own : rated).map(({ severity }) => severity);
  return severities.sort((a, b) => rankOf(b) - rankOf(a))[0] ?? 'unknown';
}

export type Package = Pick<Component, 'name' | 'version' | 'path' | 'purl'>;

export function describeAdvisory(
  advisory: Advisory,
): (affected: Package, types: string[]) => ParsedFinding {
  const identify = (id: string): Identifier =>
    /^CVE-\d+-\d+$/.test(id) ? cve(id) : { type: 'advisory', name: id, value: id, url: null };
  const identifiers: ParsedFinding['identifiers'] = [
    identify(advisory.id),
    ...advisory.references
      .slice(0, 14)
      .flatMap(({ id }) => (id && id !== advisory.id ? identify(id) : [])),
    ...advisory.cwes.slice(0, 5).flatMap((id) => (id && /^\d+$/.test(id) ? cwe(id) : [])),
  ];
  const severity = severityOf(advisory);
  const links = [advisory.source?.url, ...advisory.advisories.slice(0, 20).map(({ url }) => url)];
  return ({ name, version, path }, types) => ({
    ...{ identifiers, severity, links, reportType: 'dependency_scanning' },
    anchor: `${path ?? ''}:${name}`,
    location: {
      file: path ?? undefined,
      dependency: { package: { name }, version, ...(types.length > 0 && { package_types: types }) },
    },
    locationText: path ? `${name} (${path})` : name,
    description: advisory.detail ?? advisory.description,
    solution: advisory.recommendation,
    packageName: name,
    packageVersion: version,
  });
}

export function verdictOf({ analysis }: Advisory): Statement['verdict'] | undefined {
  return VERDICTS.get(analysis?.state);
}

/** Returns the reference at the end of a BOM-Link, which has the form `urn:cdx:serial/1#ref`. */
function localRef(ref: string | undefined): string | undefined {
  if (!ref?.startsWith('urn:cdx:')) return ref;
  const fragment = /#(.+)/s.exec(ref)?.[1];
  try {
    // A package URL has percent signs of its own, so it is decoded only if it was encoded whole.
    return fragment && !fragment.startsWith('pkg:')
      ? cut(decodeURIComponent(fragment), 2_048)
      : fragment;
  } catch {
    return fragment;
  }
}

function targetOf(ref: string, { versions }: Affected, listed: Package | undefined): Target {
  const purl = parsePurl(listed ? (listed.purl ?? undefined) : ref);
  const version = listed ? listed.version : purl?.version;
  // A range of versions is not evaluated, so a statement with only ranges covers no version.
  const named = versions.flatMap((each) => each.version ?? []);
  return {
    ref,
    packageKey: packageKey(listed?.name ?? (purl ? nameInPurl(purl) : ref)),
    packageType: purl?.type,
    versions: version ? [version] : versions.length > 0 ? named : null,
  };
}

/** Returns one statement for each package that an advisory's analysis clears. */
export function statementsIn(
  advisory: Advisory,
  byRef: ReadonlyMap<string | undefined, Package>,
  productRef: string | undefined,
): Statement[] {
  const { id, analysis, affects } = advisory;
  const verdict = verdictOf(advisory);
  if (!verdict) return [];
  const comment = [`VEX: ${analysis?.state}`, analysis?.justification, analysis?.detail]
    .filter(Boolean)
    .join('. ');
  return (affects.length > 0 ? affects : [{ versions: [] }]).map((affected: Affected) => {
    const ref = localRef(affected.ref);
    const listed = byRef.get(ref);
    const isProduct = (!ref || ref === productRef) && affected.versions.length === 0;
    const target = isProduct ? null : targetOf(ref ?? '', affected, listed);
    return { identifier: id, verdict, comment, target, isListed: listed !== undefined };
  });
}
