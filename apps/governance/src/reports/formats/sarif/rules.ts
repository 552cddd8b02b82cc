import type { Identifier, ReportType, Severity } from '@canopy/contracts';
import { cve, cwe } from '../findings';
import type { Producer } from './producers';
import type { Rule } from './schema';
import { severityTagged } from './severity';

const SECRET_CWES = ['256', '257', '259', '312', '319', '321', '522', '540', '798'];

/** The ids of advisory databases other than CVE and GHSA, which are all about packages. */
const ADVISORY_ID =
  /^(SNYK-(?!CC-)[A-Z]+|RUSTSEC|PYSEC|GO|OSV|MAL|DSA|DLA|USN|RHSA|ALAS2?)-[\dA-Z]/;

/** What a SARIF rule says about all of its results. */
export interface RuleFacts {
  readonly rule?: Rule;
  readonly advisories: Identifier[];
  readonly tagged?: Severity;
  /** The report type that the rule and its tool show, if they show one. */
  readonly type?: ReportType;
  /** The report type that GitLab infers, from which the UUIDs of findings are derived. */
  readonly gitLabType: ReportType;
}

/**
 * Extracts CVE, CWE and GHSA identifiers from a SARIF rule's id, tags and relationships. Only the
 * start of each is matched, because tools such as Grype append the package name to the rule id.
 */
function advisoriesOf(ruleId: string, rule: Rule | undefined): Identifier[] {
  const related = rule?.relationships.flatMap(({ target }) =>
    target?.toolComponent?.name === 'CWE' ? `cwe-${target.id?.replace(/^CWE-/i, '')}` : [],
  );
  const found = [ruleId, ...(rule?.properties?.tags ?? []), ...(related ?? [])].flatMap(
    (label): Identifier | [] => {
      const [, kind, number = ''] =
        /^(?:external\/cwe\/)?(cve|cwe)[-:](\d{4}-\d+|\d+)/i.exec(label ?? '') ?? [];
      if (kind)
        return kind.toLowerCase() === 'cve' ? cve(`CVE-${number}`) : cwe(String(parseInt(number)));
      const [name] = /^GHSA(-\w{4}){3}/.exec(label ?? '') ?? [];
      return name
        ? { type: 'ghsa', name, value: name, url: `https://github.com/advisories/${name}` }
        : [];
    },
  );
  return [...new Map(found.map((each) => [each.name, each])).values()].slice(0, 20);
}

function inferType(advisories: Identifier[]): ReportType | undefined {
  if (advisories.length === 0) return undefined;
  if (advisories.some(({ type }) => type !== 'cwe')) return 'dependency_scanning';
  return advisories.some(({ value }) => SECRET_CWES.includes(value)) ? 'secret_detection' : 'sast';
}

function typeOf(
  id: string,
  rule: Rule | undefined,
  inferred: ReportType | undefined,
  producer: Producer | undefined,
): ReportType | undefined {
  if (!producer) return ADVISORY_ID.test(id) ? 'dependency_scanning' : inferred;
  const labels = [id, rule?.name, ...(rule?.properties?.tags ?? [])];
  const [, matched] =
    producer.ruleTypes?.find(([pattern]) => labels.some((label) => pattern.test(label ?? ''))) ??
    [];
  // As in GitLab, a password that a SAST tool finds in the code is a secret. A vulnerable package
  // stays a vulnerable package, whatever its weakness is.
  return matched ?? (producer.type === 'sast' ? (inferred ?? 'sast') : producer.type);
}

export function factsOf(id: string, rule: Rule | undefined, producer?: Producer): RuleFacts {
  const stated = advisoriesOf(id, rule);
  const inferred = inferType(stated);
  const type = typeOf(id, rule, inferred, producer);
  // Tools with advisory ids of their own, such as Snyk, name the CVE only in the rule's text.
  const mentionsCve =
    (type === 'dependency_scanning' || type === 'container_scanning') &&
    !stated.some((each) => each.type === 'cve');
  const texts = mentionsCve ? [id, rule?.shortDescription?.text, rule?.fullDescription?.text] : [];
  const mentioned = new Set(texts.join(' ').match(/CVE-\d{4}-\d{4,12}/g));
  return {
    rule,
    type,
    advisories: [...[...mentioned].slice(0, 10).map(cve), ...stated],
    tagged: severityTagged(rule),
    gitLabType: inferred ?? 'sast',
  };
}
