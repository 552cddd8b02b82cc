import { actorOf, vulnerabilityEvents, type Scope } from '@canopy/contracts';
import type { Queries, Transaction } from '@canopy/database';
import { can } from '@canopy/policy';
import type { Branch, Level } from '../model/level';
import { packageType } from '../model/packages';
import type { Statement } from '../model/report-content';
import { severityAt } from '../model/severities';
import * as vex from '../stores/vex.store';

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item)) ?? [];
    group.push(item);
    groups.set(keyOf(item), group);
  }
  return groups;
}

/** Fills in the package of each statement that refers to a component of an earlier SBOM by its id. */
async function withPackages(
  tx: Queries,
  nodeId: number,
  statements: Statement[],
): Promise<Statement[]> {
  const refs = statements.flatMap(({ target, isListed }) =>
    target && !isListed ? target.ref : [],
  );
  const byRef = groupBy(await vex.findReferenced(tx, nodeId, refs), ({ ref }) => ref);
  return statements.map((statement) => {
    const { target, isListed } = statement;
    const [found, other] = (target && !isListed && byRef.get(target.ref)) || [];
    // Two SBOMs can give the same id to different packages, and then neither is assumed.
    if (!target || !found || (other && other.purl !== found.purl)) return statement;
    const { packageKey, version, purl } = found;
    const versions = target.versions ?? (version ? [version] : null);
    return {
      ...statement,
      target: { ...target, packageKey, versions, packageType: packageType(purl) },
    };
  });
}

/**
 * Returns whether statements about a vulnerability's package clear the whole vulnerability. One
 * vulnerability can cover several versions and ecosystems, and each of them needs a statement.
 */
function clear(statements: Statement[], { packageVersions, packageTypes }: vex.Named): boolean {
  return (packageTypes ?? [undefined]).every((type) => {
    const targets = statements
      .map(({ target }) => target)
      .filter((target) => !type || !target?.packageType || target.packageType === type);
    if (targets.some((target) => !target?.versions)) return true;
    const versions = new Set(targets.flatMap((target) => target?.versions ?? []));
    return packageVersions.length > 0 && packageVersions.every((version) => versions.has(version));
  });
}

function listOf(statements: Statement[]): string {
  const identifiers = [...new Set(statements.map(({ identifier }) => identifier))];
  const others = identifiers.length - 5;
  return identifiers.slice(0, 5).join(', ') + (others > 0 ? ` and ${others} more` : '');
}

/**
 * Dismisses or resolves the open vulnerabilities that a report's VEX statements clear, as if the
 * sender had triaged them. Returns warnings about the statements that could not be applied.
 */
export async function applyStatements(
  tx: Transaction,
  scope: Scope,
  project: Level,
  branch: Branch,
  given: Statement[] = [],
): Promise<string[]> {
  if (given.length === 0) return [];
  const refusal = !branch.isDefault
    ? 'only a report of the default branch changes vulnerabilities'
    : !can(scope.actor, 'admin_vulnerability', project.context.facts) &&
      'you may not triage the vulnerabilities of this project';
  if (refusal) {
    const wasted = given.filter(({ isListed }) => !isListed);
    return wasted.length > 0
      ? [`The VEX statements about ${listOf(wasted)} were not applied, because ${refusal}`]
      : [];
  }

  const nodeId = project.node.id;
  const statements = await withPackages(tx, nodeId, given);
  const keyOf = (identifier: string, packageKey?: string | null): string =>
    JSON.stringify([identifier.toLowerCase(), packageKey ?? null]);
  const grouped = groupBy(statements, ({ identifier, target }) =>
    keyOf(identifier, target?.packageKey),
  );
  const identifiers = [...new Set(statements.map(({ identifier }) => identifier.toLowerCase()))];
  const used = new Set<Statement>();
  const changes: vex.Triage[] = [];
  for (const before of await vex.findNamed(tx, nodeId, identifiers)) {
    const about = before.identifiers
      .flatMap((identifier) => [keyOf(identifier, before.packageKey), keyOf(identifier)])
      .flatMap((key) => grouped.get(key) ?? []);
    const [first] = about;
    if (!first || !clear(about, before)) continue;
    for (const statement of about) used.add(statement);
    if (!before.detected || before.state === 'dismissed' || before.state === 'resolved') continue;

    const { verdict, comment } = first;
    const state = verdict === 'resolved' ? 'resolved' : 'dismissed';
    const dismissalReason = verdict === 'resolved' ? null : verdict;
    const shown = { ...before, source: project.source, severity: severityAt(before.severity) };
    const change = { id: before.id, state, dismissalReason, comment } as const;
    changes.push(change);
    tx.emit(vulnerabilityEvents[state]({ before: shown, after: { ...shown, ...change } }));
  }
  await vex.triageAll(tx, actorOf(scope).id, changes);

  const unused = statements.filter((each) => !each.isListed && !used.has(each));
  return unused.length > 0
    ? [
        `The VEX statements about ${listOf(unused)} were not applied, because no vulnerability has that identifier and only the packages and versions that they name`,
      ]
    : [];
}
