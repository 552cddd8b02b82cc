import type { Input, lookUpNames } from '@canopy/contracts';
import { z } from 'zod';
import type { Names } from '../access/levels';
import { isKnownLicense } from '../model/licenses';
import { ApprovalPolicy, type RequireApproval } from '../model/policies/approval';
import type { PolicyScope } from '../model/policies/parts';
import { ScanExecutionPolicy } from '../model/policies/scan-execution';
import { approvalActions, type ResolvedFile } from '../model/policies/stored';
import { NotEnforced, YamlFile, type Path } from '../yaml/yaml-file';
import { Wrapped } from './missing-wrapper';

export const MAX_POLICIES_OF_A_TYPE = 20;

function listOf<Policy extends z.ZodType<{ name: string }>>(
  policy: Policy,
): z.ZodType<z.output<Policy>[]> {
  return z
    .array(policy)
    .max(MAX_POLICIES_OF_A_TYPE)
    .check(({ value, issues }) => {
      for (const [at, { name }] of value.entries())
        if (value.findIndex((other) => other.name === name) < at)
          issues.push({
            code: 'custom',
            input: name,
            path: [at, 'name'],
            message: 'is used twice',
          });
    })
    .nullish()
    .transform((policies) => policies ?? []);
}

const File = z.strictObject({
  scan_execution_policy: listOf(ScanExecutionPolicy),
  approval_policy: listOf(ApprovalPolicy),
  // Before GitLab 17.0, `approval_policy` was called `scan_result_policy`.
  scan_result_policy: listOf(ApprovalPolicy),
  pipeline_execution_policy: NotEnforced,
  pipeline_execution_schedule_policy: NotEnforced,
  vulnerability_management_policy: NotEnforced,
  experiments: NotEnforced,
});

function scopeIds({
  projects,
  groups,
}: Partial<PolicyScope>): Record<string, (number | undefined)[]> {
  return {
    'projects.including': projects?.including ?? [],
    'projects.excluding': projects?.excluding?.map(({ id }) => id) ?? [],
    'groups.including': groups?.including ?? [],
    'groups.excluding': groups?.excluding ?? [],
  };
}

/** A parsed and valid policy.yml. The constructor throws `Faults` for an invalid file. */
export class PolicyFile {
  private readonly yaml: YamlFile;
  private readonly scanExecution: ScanExecutionPolicy[];
  private readonly approval: (readonly [Path, ApprovalPolicy])[];
  private readonly scopes: (readonly [Path, Partial<PolicyScope>])[];

  constructor(text: string) {
    this.yaml = new YamlFile(text);
    const file = this.yaml.parse(Wrapped.pipe(File));
    const located = <T>(key: string, all: T[]): (readonly [Path, T])[] =>
      all.map((each, at) => [[key, at], each]);
    this.scanExecution = file.scan_execution_policy;
    this.approval = [
      ...located('approval_policy', file.approval_policy),
      ...located('scan_result_policy', file.scan_result_policy),
    ];
    this.scopes = [...located('scan_execution_policy', this.scanExecution), ...this.approval].map(
      ([path, policy]) => [[...path, 'policy_scope'], policy.policy_scope ?? {}],
    );
  }

  /** The users, groups and projects that the policy file names, as a request to look them up. */
  get mentions(): Input<typeof lookUpNames> {
    const actions = this.approval.flatMap(([, policy]) => approvalActions(policy));
    const scoped = this.scopes.flatMap(([, scope]) => Object.values(scopeIds(scope)).flat());
    return {
      seenOnly: true,
      userIds: actions.flatMap((action) => action.user_approvers_ids),
      usernames: actions.flatMap((action) => action.user_approvers),
      nodeIds: [
        ...actions.flatMap((action) => action.group_approvers_ids),
        ...scoped.flatMap((id) => id ?? []),
      ],
      paths: actions.flatMap((action) => action.group_approvers),
    };
  }

  /**
   * Resolves the approvers in a policy file to ids, and collects warnings. A name gets the same
   * warning whether it is missing, hidden from the actor or in another organization, so that the
   * warning reveals nothing.
   */
  resolve(names: Names, knownFrameworkIds: number[]): ResolvedFile {
    for (const [path, scope] of this.scopes) this.checkScope(path, scope, names, knownFrameworkIds);
    const approval = this.approval.map(([path, policy]) => {
      this.checkLicenses(path, policy);
      if (policy.enforcement_type === 'enforce' && approvalActions(policy).length === 0)
        this.yaml.warn(path, 'has no require_approval action, so it blocks no merge request');
      const actions = policy.actions.flatMap((action, at) =>
        action.type === 'require_approval'
          ? this.withIds([...path, 'actions', at], action, names)
          : [],
      );
      return { ...policy, actions };
    });
    return {
      policies: { scanExecution: this.scanExecution, approval },
      warnings: this.yaml.warnings.toSorted((a, b) => a.line - b.line),
      groupIds: approval.flatMap(({ actions }) =>
        actions.flatMap((action) => action.group_approvers_ids),
      ),
      frameworkIds: this.scopes.flatMap(([, scope]) => scope.compliance_frameworks ?? []),
    };
  }

  private checkScope(
    path: Path,
    scope: Partial<PolicyScope>,
    { nodes }: Names,
    frameworkIds: number[],
  ): void {
    const kinds = new Map(nodes.map(({ id, kind }) => [id, kind]));
    for (const [key, ids] of Object.entries(scopeIds(scope))) {
      const kind = key.startsWith('projects') ? 'project' : 'group';
      for (const [at, id] of ids.entries())
        if (id && kinds.get(id) !== kind)
          this.yaml.warn([...path, ...key.split('.'), at], `is not a ${kind} of this organization`);
    }
    for (const [at, id] of (scope.compliance_frameworks ?? []).entries())
      if (!frameworkIds.includes(id))
        this.yaml.warn(
          [...path, 'compliance_frameworks', at],
          'is not a framework of this organization',
        );
  }

  private checkLicenses(path: Path, { rules }: ApprovalPolicy): void {
    for (const [at, rule] of rules.entries()) {
      if (rule.type !== 'license_finding') continue;
      const listed =
        rule.license_types ??
        (rule.licenses?.denied ?? rule.licenses?.allowed ?? []).map(({ name }) => name);
      for (const name of listed.filter((each) => !isKnownLicense(each)))
        this.yaml.warn(
          [...path, 'rules', at, rule.licenses ? 'licenses' : 'license_types'],
          `has ${name}, which is not an SPDX licence and matches only that very text`,
        );
    }
  }

  private withIds(path: Path, action: RequireApproval, { people, nodes }: Names): RequireApproval {
    const users = people.map(({ id, username }) => ({ id, name: username }));
    const groups = nodes
      .filter(({ kind }) => kind === 'group')
      .map(({ id, fullPath }) => ({ id, name: fullPath }));
    const idsOf = (kind: 'user' | 'group', known: typeof users): number[] =>
      ([`${kind}_approvers`, `${kind}_approvers_ids`] as const).flatMap((key) =>
        action[key].flatMap((wanted, at) => {
          const found = known.find(({ id, name }) =>
            typeof wanted === 'number'
              ? id === wanted
              : name.toLowerCase() === wanted.toLowerCase(),
          );
          if (!found)
            this.yaml.warn(
              [...path, key, at],
              `is not a ${kind} of this organization, and approves nothing`,
            );
          return found?.id ?? [];
        }),
      );
    return {
      ...action,
      user_approvers: [],
      group_approvers: [],
      user_approvers_ids: idsOf('user', users),
      group_approvers_ids: idsOf('group', groups),
    };
  }
}
