import type { Breach } from '@canopy/contracts';
import type { Queries } from '@canopy/database';
import { licenseKey, offendingTerms, type Term } from '../model/licenses';
import { packageType } from '../model/packages';
import type { LicenseFindingRule } from '../model/policies/approval';
import { findInReports, type Licensed } from '../stores/dependencies.store';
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

type Check = (component: Licensed) => string[];

function isDenyList(rule: LicenseFindingRule): boolean {
  return rule.match_on_inclusion_license ?? rule.licenses?.denied !== undefined;
}

/** Maps the key of each licence that a rule lists to the packages that are exempt from the entry. */
function entriesOf(rule: LicenseFindingRule): Map<string, string[]> {
  const entries = rule.licenses?.denied ?? rule.licenses?.allowed ?? [];
  return new Map([
    ...(rule.license_types ?? []).map((name): [string, string[]] => [licenseKey(name), []]),
    ...entries.map(({ name, packages }): [string, string[]] => [
      licenseKey(name),
      packages?.excluding.purls ?? [],
    ]),
  ]);
}

/**
 * Returns a function that lists the licences of a component that the policy rule forbids. An
 * imprecise name, such as "GPL", is forbidden if any licence that it may stand for is denied. With
 * `strictly`, so is an unrecognized name, which may stand for any licence at all.
 */
export function forbiddenBy(rule: LicenseFindingRule, strictly = false): Check {
  const entries = entriesOf(rule);
  const everyKey = [...entries.keys()];
  return ({ purl, licenses }) => {
    const isListed = (keys: string[]): boolean =>
      keys.some((key) => entries.get(key)?.every((pattern) => !purl || !exempts(pattern, purl)));
    const isForbidden = ({ keys, candidates, isRecognized }: Term): boolean =>
      isDenyList(rule)
        ? isListed(strictly && !isRecognized ? everyKey : [...keys, ...candidates])
        : !isListed(keys);
    return [...new Set(offendingTerms(licenses, isForbidden).map(({ name }) => name))];
  };
}

/** Returns a function that lists the unrecognized licences on which a component's passing rests. */
export function doubtedBy(rule: LicenseFindingRule): Check {
  const [forbidden, doubted] = [forbiddenBy(rule), forbiddenBy(rule, true)];
  return (component) => (forbidden(component).length > 0 ? [] : doubted(component));
}

interface Branches {
  readonly defaultBranch: Licensed[];
  readonly target: Licensed[];
  readonly source: Licensed[];
}

/**
 * Returns the offending dependencies of the default branch, and those that the source branch adds.
 * The branches are compared by package and licence, so a new version of a package with the same
 * licence does not count as newly detected.
 */
function offendersIn(branches: Branches, check: Check): NonNullable<Breach['dependencies']> {
  const offenders = (
    components: Licensed[],
  ): (Omit<Licensed, 'licenses'> & { licenses: string[] })[] =>
    components
      .map((component) => ({ ...component, licenses: check(component) }))
      .filter(({ licenses }) => licenses.length > 0);
  const keysOf = ({ name, purl, licenses }: ReturnType<typeof offenders>[number]): string[] =>
    licenses.map((each) => JSON.stringify([packageType(purl), name, each]));
  const detected = offenders(branches.defaultBranch);
  const known = new Set([...detected, ...offenders(branches.target)].flatMap(keysOf));
  const added = offenders(branches.source).filter((each) =>
    keysOf(each).some((key) => !known.has(key)),
  );
  return [...detected, ...added];
}

export async function checkLicenseFinding(
  tx: Queries,
  rule: LicenseFindingRule,
  evidence: Evidence,
): Promise<Breach[]> {
  const countsNew = rule.license_states.includes('newly_detected');
  const branches = {
    defaultBranch: rule.license_states.includes('detected')
      ? await findInReports(tx, evidence.defaultBranch)
      : [],
    target: countsNew ? await findInReports(tx, evidence.target) : [],
    source: countsNew ? await findInReports(tx, evidence.source) : [],
  };

  const breaches: Breach[] = [];
  if (countsNew && !coverageOf(evidence.source).has('sbom'))
    breaches.push({
      reason: 'missing_report',
      message: 'The source branch has no CycloneDX report or SPDX report',
      count: 1,
    });
  for (const [reason, check, problem] of [
    ['licenses', forbiddenBy(rule), 'that the policy does not allow'],
    [
      'unrecognized_licenses',
      doubtedBy(rule),
      'that is not recognized, and that the policy may forbid',
    ],
  ] as const) {
    const found = offendersIn(branches, check);
    const count = found.length;
    const message = `${count} ${count === 1 ? 'dependency has' : 'dependencies have'} a licence ${problem}`;
    if (count > 0)
      breaches.push({ reason, message, count, dependencies: found.slice(0, MAX_EVIDENCE_LISTED) });
  }
  return breaches;
}
