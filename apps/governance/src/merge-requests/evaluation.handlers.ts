import { Bus, Handles } from '@canopy/bus';
import {
  evaluateMergeRequest,
  findApprovers,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { can } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { Levels } from '../access/levels';
import { isForAnyone, covers } from '../model/approval-rules';
import { settingValues } from '../model/approval-settings';
import type { Level } from '../model/level';
import * as rules from '../stores/approval-rules.store';
import * as settingRows from '../stores/approval-settings.store';
import { countApprovals, type Demand } from './approvals';
import { demandsOf, findViolated, tighten } from './violations';

function demandOf(project: Level, rule: rules.RuleRow): Demand {
  return {
    ...rule,
    rule_type: isForAnyone(rule) ? 'any_approver' : 'regular',
    report_type: null,
    source: project.sourceOf(rule),
    approvals_required: rule.approvalsRequired,
  };
}

@Controller()
export class EvaluationHandlers {
  constructor(
    private readonly levels: Levels,
    private readonly bus: Bus,
  ) {}

  @Handles(evaluateMergeRequest)
  async evaluate(
    scope: Scope,
    { nodeId, ...request }: Input<typeof evaluateMergeRequest>,
  ): Answer<typeof evaluateMergeRequest> {
    const project = await this.levels.load(scope, nodeId);
    const { stated, chosen, violated } = await this.levels.read(scope, project, async (tx) => ({
      stated: project.reaching(await rules.findFor(tx, project)),
      chosen: settingValues(project, await settingRows.findFor(tx, project)),
      violated: await findViolated(tx, project, request),
    }));

    const target = project.branch(request.target);
    const enforced = violated.filter(({ policy }) => policy.enforcement_type === 'enforce');
    const settings = enforced.reduce(tighten, chosen);
    const demands = [
      ...stated.filter((rule) => covers(rule, target)).map((rule) => demandOf(project, rule)),
      ...enforced.flatMap(demandsOf),
    ];
    const groupIds = demands.flatMap((demand) => demand.groupIds);
    const approvers = await this.bus.ask(findApprovers, scope, { nodeId, groupIds });
    const readsFindings = can(scope.actor, 'read_vulnerability', project.context.facts);
    const withheld = readsFindings ? {} : { findings: undefined, dependencies: undefined };
    return {
      ...countApprovals(demands, approvers, settings, request),
      violations: violated.flatMap(({ violations }) =>
        violations.map((each) => ({ ...each, ...withheld })),
      ),
      settings,
    };
  }
}
