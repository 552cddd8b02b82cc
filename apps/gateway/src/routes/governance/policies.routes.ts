import { Bus } from '@canopy/bus';
import {
  evaluateMergeRequest,
  findRequiredScans,
  Id,
  MergeRequestEvaluation,
  PipelineSource,
  readSecurityPolicy,
  RequiredScans,
  SecurityPolicy,
  writeSecurityPolicy,
} from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope, type NodeScope } from '../../scoping/scope';
import { Flag, IdList } from '../../wire/fields';
import { Params } from '../../wire/parameters';
import { atEveryLevel, BranchName, Sha } from './levels';
import { unlessFaulty, YamlParams, yamlText } from './yaml-files';

const PolicyEntity = SecurityPolicy.meta({ id: 'SecurityPolicy' });

const WriteParams = YamlParams.extend({
  dry_run: z.boolean().default(false).describe('Validates the file, and stores nothing'),
});

const ProtectedFlag = Flag.describe('True if the Git host protects the branch');

const ScansParams = z.object({
  branch: BranchName.optional().describe(
    "The branch that the pipeline runs on. By default, the project's default branch",
  ),
  protected: ProtectedFlag,
  target_branch: BranchName.optional().describe(
    'The target branch, if the pipeline belongs to a merge request',
  ),
  target_branch_protected: ProtectedFlag,
  pipeline_source: PipelineSource.optional(),
});

const EvaluationParams = z.object({
  author_id: Id,
  source_branch: BranchName.min(1),
  target_branch: BranchName.min(1),
  target_branch_protected: ProtectedFlag,
  committer_ids: IdList.default([]),
  approver_ids: IdList.default([]).describe('The ids of the people who have approved so far'),
  sha: Sha.optional().describe(
    'The head commit of the source branch. If given, only reports for that commit count',
  ),
  unsigned_commits: z.boolean().default(true).describe('False if every commit is signed'),
});

@Controller()
export class PoliciesRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET :node/security_policy', {
    summary: "Read this level's policy.yml, and list the policies that apply to this level",
    requires: atEveryLevel('read_security_policy'),
    returns: PolicyEntity,
  })
  read(@Scoped() scope: LevelScope): Promise<SecurityPolicy> {
    return this.bus.ask(readSecurityPolicy, scope, { nodeId: scope.nodeId });
  }

  @Route('PUT :node/security_policy', {
    summary:
      "Replace this level's policy.yml. A 400 response lists `errors`, each with its line and field",
    requires: atEveryLevel('admin_security_policy'),
    takesFile: 'text',
    returns: PolicyEntity,
  })
  async write(
    @Scoped() scope: LevelScope,
    @Params(WriteParams) params: z.infer<typeof WriteParams>,
  ): Promise<SecurityPolicy> {
    const input = { nodeId: scope.nodeId, content: yamlText(params), dryRun: params.dry_run };
    return unlessFaulty(await this.bus.ask(writeSecurityPolicy, scope, input));
  }

  @Route('DELETE :node/security_policy', {
    summary: "Remove this level's policy.yml",
    requires: atEveryLevel('admin_security_policy'),
  })
  async remove(@Scoped() scope: LevelScope): Promise<void> {
    await this.bus.ask(writeSecurityPolicy, scope, {
      nodeId: scope.nodeId,
      content: '',
      dryRun: false,
    });
  }

  @Route('GET projects/:id/required_scans', {
    summary: 'Ask which scans a pipeline must run',
    requires: { project: 'read_security_policy' },
    scopes: ['authorize'],
    returns: RequiredScans.meta({ id: 'RequiredScans' }),
  })
  scans(
    @Scoped() scope: NodeScope,
    @Params(ScansParams) params: z.infer<typeof ScansParams>,
  ): Promise<RequiredScans> {
    const { target_branch: target } = params;
    return this.bus.ask(findRequiredScans, scope, {
      nodeId: scope.nodeId,
      branch: { name: params.branch, isProtected: params.protected },
      target: target ? { name: target, isProtected: params.target_branch_protected } : undefined,
      pipelineSource: params.pipeline_source,
    });
  }

  @Route('POST projects/:id/merge_request_evaluations', {
    summary: 'Ask whether a merge request may merge. Nothing is stored',
    requires: { project: 'evaluate_merge_request' },
    scopes: ['authorize', 'read_api'],
    status: 200,
    returns: MergeRequestEvaluation.meta({ id: 'MergeRequestEvaluation' }),
  })
  evaluate(
    @Scoped() scope: NodeScope,
    @Params(EvaluationParams) params: z.infer<typeof EvaluationParams>,
  ): Promise<MergeRequestEvaluation> {
    return this.bus.ask(evaluateMergeRequest, scope, {
      nodeId: scope.nodeId,
      authorId: params.author_id,
      committerIds: params.committer_ids,
      approverIds: params.approver_ids,
      sourceBranch: params.source_branch,
      target: { name: params.target_branch, isProtected: params.target_branch_protected },
      sha: params.sha,
      hasUnsignedCommits: params.unsigned_commits,
    });
  }
}
