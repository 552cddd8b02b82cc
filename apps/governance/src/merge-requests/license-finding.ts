import type { Breach } from '@canopy/contracts';
import type { Queries } from '@canopy/database';
import { licenseKey, offendingTerms, type Term } from '../model/licenses';
import type { LicenseFindingRule } from '../model/policies/approval';
import { findInReports, type Licensed } from '../stores/dependencies.store';
import type { ReportRow } from '../stores/reports.store';
import { coverageOf, type Evidence, MAX_EVIDENCE_LISTED } from './evidence';

/**
 * Returns whether a policy's package URL pattern exempts a package. A pattern with a version
 * matches only that version, a pattern that ends in `@` matches every version of that package, and
 * any other pattern matches as a prefix.
 */
function exempts(pattern: string, purl: string): boolean {
  const [wanted = '', bare = ''] = [pattern, purl].map((each) =>
    each.replace(/[?#].*/s, '').replace('/@', '/%40'),
  );
  if (!wanted.includes('@')) return bare.startsWith(wanted);
  return wanted.endsWith('@') ? `${bare}@`.startsWith(wanted) : bare === wanted;
}

/** Returns a function that lists the licences of a component that the policy rule forbids. */
export function forbiddenBy(rule: LicenseFindingRule): (component: Licensed) => string[] {
  const isDenyList = rule.match_on_inclusion_license ?? rule.licenses?.denied !== undefined;
  const entries = rule.licenses?.denied ?? rule.licenses?.allowed ?? [];
  const exceptions = new Map<string, string[]>([
    ...(rule.license_types ?? []).map((name): [string, string[]] => [licenseKey(name), []]),
    ...entries.map(({ name, packages }): [string, string[]] => [
      licenseKey(name),
      packages?.excluding.purls ?? [],
    ]),
  ]);
  return ({ purl, licenses }) => {
    const isListed = ({ keys }: Term): boolean =>
      keys.some((key) => exceptions.get(key)?.every((pattern) => !purl || !exempts(pattern, purl)));
    return offendingTerms(licenses, (term) => isListed(term) === isDenyList).map(
      ({ name }) => name,
    );
  };
}

export async function checkLicenseFinding(
  tx: Queries,
  rule: LicenseFindingRule,
  evidence: Evidence,
): Promise<Breach[]> {
  const forbidden = forbiddenBy(rule);
  const offenders = async (
    reports: ReportRow[],
  ): Promise<{ name: string; version: string | null; licenses: string[] }[]> =>
    (await findInReports(tx, reports))
      .map((component) => ({ ...component, licenses: forbidden(component) }))
      .filter(({ licenses }) => licenses.length > 0);

  const breaches: Breach[] = [];
  const found = rule.license_states.includes('detected')
    ? await offenders(evidence.defaultBranch)
    : [];
  if (rule.license_states.includes('newly_detected')) {
    if (!coverageOf(evidence.source).has('sbom'))
      breaches.push({
        reason: 'missing_report',
        message: 'The source branch has no CycloneDX report',
        count: 1,
      });
    // The branches are compared by package name and licence, so a new version of a package with the
    // same licence does not count as newly detected.
    const known = new Set(
      [...found, ...(await offenders(evidence.target))].flatMap(({ name, licenses }) =>
        licenses.map((each) => `${name} ${each}`),
      ),
    );
    for (const offender of await offenders(evidence.source))
      if (offender.licenses.some((each) => !known.has(`${offender.name} ${each}`)))
        found.push(offender);
  }
  const count = found.length;
  if (count === 0) return breaches;
  const message = `${count} ${count === 1 ? 'dependency has' : 'dependencies have'} a licence that the policy does not allow`;
  return [
    ...breaches,
    { reason: 'licenses', message, count, dependencies: found.slice(0, MAX_EVIDENCE_LISTED) },
  ];
}
