import type { Input, findRequiredScans, RequiredScan, RequiredScans } from '@canopy/contracts';
import { decidingSetting, settingValue } from '@canopy/policy';
import type { Level } from '../model/level';
import { coversBranch } from '../model/policies/applicability';
import type { PipelineRule, ScanExecutionPolicy } from '../model/policies/scan-execution';
import type { Sourced } from '../model/policies/stored';

type Pipeline = Input<typeof findRequiredScans>;
type Policy = Sourced<ScanExecutionPolicy>;

const NOBODY = { allowed: false, user_ids: [] };

/**
 * Returns whether a scan execution policy's rule applies to a pipeline. A pipeline that does not
 * state its source matches any `pipeline_sources` condition.
 */
function isTriggered(
  rule: PipelineRule,
  project: Level,
  { branch, target, pipelineSource }: Pipeline,
): boolean {
  const sources = rule.pipeline_sources?.including ?? [];
  if (pipelineSource && sources.length > 0 && !sources.includes(pipelineSource)) return false;
  const concerned = rule.branch_type?.startsWith('target_') ? target : branch;
  return concerned !== undefined && coversBranch(rule, project, project.branch(concerned));
}

function scansOf({ name, source, actions }: Policy): RequiredScan[] {
  return actions.map((action) => ({ ...action, policy: name, source }));
}

/**
 * Returns the scans that the `enforced_scans` setting requires. They run in addition to a policy's
 * scan of the same type, because the policy's variables could otherwise weaken them.
 */
function enforcedScans(project: Level): RequiredScan[] {
  const { settings } = project.context.facts;
  const source = project.sourceOf(decidingSetting(settings, 'enforced_scans') ?? { nodeId: null });
  return [...new Set(settingValue(settings, 'enforced_scans'))].map((scan) => ({
    ...{ scan, source, policy: null },
    ...{ variables: {}, tags: [], template: 'default' },
  }));
}

export function requiredScans(
  project: Level,
  policies: Policy[],
  pipeline: Pipeline,
): RequiredScans {
  const branch = project.branch(pipeline.branch);
  const scans = [
    ...enforcedScans(project).map((scan) => ({ ...scan, skip_ci: NOBODY, no_pipeline: NOBODY })),
    ...policies
      .filter(({ rules }) =>
        rules.some((rule) => rule.type === 'pipeline' && isTriggered(rule, project, pipeline)),
      )
      .flatMap((policy) =>
        scansOf(policy).map((scan) => ({
          ...scan,
          skip_ci: policy.skip_ci,
          no_pipeline: policy.no_pipeline,
        })),
      ),
  ];
  const counts = new Map<string, number>();
  return {
    branch: branch.name,
    protected: branch.isProtected,
    scans: scans.map((each) => {
      const number = (counts.get(each.scan) ?? 0) + 1;
      counts.set(each.scan, number);
      return { ...each, job: `${each.scan.replaceAll('_', '-')}-${number}` };
    }),
    schedules: policies.flatMap((policy) =>
      policy.rules.flatMap((rule) => {
        if (rule.type !== 'schedule' || !coversBranch(rule, project, branch)) return [];
        const { cadence, timezone, time_window } = rule;
        return scansOf(policy).map((scan) => ({ ...scan, cadence, timezone, time_window }));
      }),
    ),
  };
}
