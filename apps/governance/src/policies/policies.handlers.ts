import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { Handles } from '@canopy/bus';
import {
  findRequiredScans,
  readSecurityPolicy,
  securityPolicyEvents,
  writeSecurityPolicy,
  type Answer,
  type Input,
  type Scope,
  type SecurityPolicy,
} from '@canopy/contracts';
import type { Queries, Transaction } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { Levels } from '../access/levels';
import type { Level } from '../model/level';
import { isInScope } from '../model/policies/applicability';
import type { ApprovalPolicy } from '../model/policies/approval';
import type { ScanExecutionPolicy } from '../model/policies/scan-execution';
import type { Policies, ResolvedFile } from '../model/policies/stored';
import { policiesInForce } from '../rules/policies-in-force';
import { frameworkIdsOf } from '../rules/project-frameworks';
import * as frameworks from '../stores/frameworks.store';
import * as files from '../stores/policies.store';
import { asErrors } from '../yaml/yaml-file';
import { PolicyFile } from './policy-file';
import { requiredScans } from './required-scans';

type Typed =
  | (ScanExecutionPolicy & { type: 'scan_execution_policy' })
  | (ApprovalPolicy & { type: 'approval_policy' });
type EventState = NonNullable<Parameters<typeof securityPolicyEvents.updated>[0]['after']>;

function typed({ scanExecution, approval }: Policies): Typed[] {
  return [
    ...scanExecution.map((policy) => ({ ...policy, type: 'scan_execution_policy' as const })),
    ...approval.map((policy) => ({ ...policy, type: 'approval_policy' as const })),
  ];
}

function stateOf({ source }: Level, content: string, policies: Policies): EventState {
  return {
    source,
    sha256: createHash('sha256').update(content).digest('hex'),
    policies: typed(policies),
  };
}

async function describe(
  tx: Queries,
  level: Level,
  reaching: files.PolicyFileRow[],
): Promise<SecurityPolicy> {
  const own = reaching.find(({ nodeId }) => nodeId === level.nodeId);
  const frameworkIds = level.isProject ? await frameworkIdsOf(tx, level) : [];
  return {
    content: own?.content ?? '',
    warnings: own?.warnings ?? [],
    updated_at: own?.updatedAt ?? null,
    policies: reaching.flatMap((file) =>
      typed(file.policies).map(({ type, name, enabled, description, policy_scope: scope }) => ({
        ...{ type, name, enabled, description: description ?? null },
        source: level.sourceOf(file),
        in_scope: level.isProject ? isInScope(scope, level, frameworkIds) : null,
      })),
    ),
  };
}

async function store(
  tx: Transaction,
  level: Level,
  content: string,
  file: ResolvedFile,
): Promise<void> {
  const own = (await files.findFor(tx, level)).find(({ nodeId }) => nodeId === level.nodeId);
  const before = own && stateOf(level, own.content, own.policies);
  if (content.trim() === '') {
    await files.remove(tx, level);
    if (before) tx.emit(securityPolicyEvents.removed({ before }));
    return;
  }
  // The resolved policies are compared as well as the file's text. Unchanged text can resolve
  // differently, for example once an approver whom it names has joined the organization.
  const asStored: unknown = JSON.parse(JSON.stringify([content, file.policies, file.warnings]));
  if (isDeepStrictEqual([own?.content, own?.policies, own?.warnings], asStored)) return;
  await files.save(tx, level, content, file);
  tx.emit(securityPolicyEvents.updated({ before, after: stateOf(level, content, file.policies) }));
}

@Controller()
export class PoliciesHandlers {
  constructor(private readonly levels: Levels) {}

  @Handles(readSecurityPolicy)
  async read(
    scope: Scope,
    { nodeId }: Input<typeof readSecurityPolicy>,
  ): Answer<typeof readSecurityPolicy> {
    const level = await this.levels.load(scope, nodeId);
    return this.levels.read(scope, level, async (tx) =>
      describe(tx, level, await files.findFor(tx, level)),
    );
  }

  @Handles(writeSecurityPolicy)
  write(
    scope: Scope,
    input: Input<typeof writeSecurityPolicy>,
  ): Answer<typeof writeSecurityPolicy> {
    return this.replace(scope, input).catch(asErrors);
  }

  @Handles(findRequiredScans)
  async scans(
    scope: Scope,
    pipeline: Input<typeof findRequiredScans>,
  ): Answer<typeof findRequiredScans> {
    const project = await this.levels.load(scope, pipeline.nodeId);
    const policies = await this.levels.read(scope, project, (tx) =>
      policiesInForce(tx, project, 'scanExecution'),
    );
    return requiredScans(project, policies, pipeline);
  }

  private async replace(
    scope: Scope,
    { nodeId, content, dryRun }: Input<typeof writeSecurityPolicy>,
  ): Promise<SecurityPolicy> {
    const file = new PolicyFile(content);
    const level = await this.levels.authorize(scope, nodeId, 'admin_security_policy');
    const names = await this.levels.names(scope, file.mentions);

    return this.levels[dryRun ? 'read' : 'write'](scope, level, async (tx) => {
      const known = (await frameworks.findAll(tx)).map(({ id }) => id);
      const resolved = file.resolve(names, known);
      if (!dryRun) await store(tx, level, content, resolved);
      const stored = await files.findFor(tx, level);
      if (!dryRun) return describe(tx, level, stored);
      const above = stored.filter((each) => each.nodeId !== nodeId);
      return describe(tx, level, [...above, { ...resolved, nodeId, content, updatedAt: null }]);
    });
  }
}
