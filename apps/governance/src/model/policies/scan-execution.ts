import { PipelineSource, ScanType } from '@canopy/contracts';
import { CronExpressionParser } from 'cron-parser';
import { z } from 'zod';
import { NotEnforced } from '../../yaml/yaml-file';
import {
  BRANCHES,
  exactlyOne,
  Ids,
  MAX_RULES_PER_POLICY,
  Name,
  Names,
  POLICY,
  typeIsOneOf,
} from './parts';

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}

const PipelineRule = z
  .strictObject({
    type: z.literal('pipeline'),
    ...BRANCHES,
    branch_type: z
      .enum(['default', 'protected', 'all', 'target_default', 'target_protected'])
      .optional(),
    pipeline_sources: z.strictObject({ including: z.array(PipelineSource).max(20) }).optional(),
  })
  .check(exactlyOne('branches', 'branch_type'));
export type PipelineRule = z.infer<typeof PipelineRule>;

const ScheduleRule = z
  .strictObject({
    type: z.literal('schedule'),
    ...BRANCHES,
    branch_type: z.enum(['default', 'protected', 'all']).optional(),
    agents: NotEnforced,
    cadence: Name.refine(
      (cadence) =>
        /^(@\w+|\S+(\s+\S+){4})$/.test(cadence.trim()) &&
        succeeds(() => CronExpressionParser.parse(cadence.trim())),
      'must be a cron expression of five fields',
    ),
    timezone: Name.refine(
      (timeZone) => succeeds(() => new Intl.DateTimeFormat('en', { timeZone })),
      'must be an IANA time zone',
    ).default('UTC'),
    time_window: z
      .strictObject({ distribution: z.enum(['random']), value: z.int().min(3_600).max(2_629_746) })
      .optional(),
  })
  .check(exactlyOne('branches', 'branch_type', 'agents'));

const Action = z.strictObject({
  scan: ScanType,
  variables: z
    .record(
      Name,
      z.union([z.string().max(10_000), z.number(), z.boolean()], 'must be text').transform(String),
    )
    .default({}),
  tags: Names.default([]),
  template: z.enum(['default', 'latest', 'v2']).default('default'),
  site_profile: Name.optional(),
  scanner_profile: Name.nullish().transform((name) => name ?? undefined),
  scan_settings: z.strictObject({ ignore_default_before_after_script: z.boolean() }).optional(),
});

const Exemption = z
  .strictObject({
    allowed: z.boolean(),
    allowlist: z.strictObject({ users: Ids.default([]) }).optional(),
  })
  .transform(({ allowed, allowlist }) => ({ allowed, user_ids: allowlist?.users ?? [] }))
  .prefault({ allowed: false });

export const ScanExecutionPolicy = z.strictObject({
  ...POLICY,
  rules: z
    .array(
      z.discriminatedUnion(
        'type',
        [PipelineRule, ScheduleRule],
        typeIsOneOf('pipeline', 'schedule'),
      ),
    )
    .min(1)
    .max(MAX_RULES_PER_POLICY),
  actions: z.array(Action).min(1).max(10),
  skip_ci: Exemption,
  no_pipeline: Exemption,
});
export type ScanExecutionPolicy = z.infer<typeof ScanExecutionPolicy>;
