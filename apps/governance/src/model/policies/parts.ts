import { Id } from '@canopy/contracts';
import { z } from 'zod';

/*
 * This file contains the schemas that approval policies and scan execution policies share. Every
 * mapping is strict, so a misspelt key is an error.
 */

export const MAX_RULES_PER_POLICY = 5;

export const Name = z.string().min(1).max(255);
export const Names = z.array(Name).max(300);

export const Ids = z
  .array(z.strictObject({ id: Id }))
  .max(1_000)
  .transform((entries) => entries.map(({ id }) => id));

const Exclusion = z
  .strictObject({ id: Id.optional(), type: z.enum(['personal', 'archived']).optional() })
  .check(exactlyOne('id', 'type'));

export const PolicyScope = z.strictObject({
  match_mode: z.enum(['all', 'any']).default('all'),
  compliance_frameworks: Ids.optional(),
  projects: z
    .strictObject({
      including: Ids.optional(),
      excluding: z.array(Exclusion).max(1_000).optional(),
    })
    .optional(),
  groups: z.strictObject({ including: Ids.optional(), excluding: Ids.optional() }).optional(),
});
export type PolicyScope = z.infer<typeof PolicyScope>;

export const POLICY = {
  name: Name,
  description: z.string().max(10_000).nullish(),
  enabled: z.boolean(),
  policy_scope: PolicyScope.nullish(),
};

export const BRANCHES = {
  branches: Names.optional(),
  branch_exceptions: z
    .array(
      z.preprocess(
        (entry) => (typeof entry === 'string' ? { name: entry } : entry),
        z.strictObject({ name: Name, full_path: z.string().max(2_048).optional() }),
      ),
    )
    .max(300)
    .optional(),
};

export function exactlyOne(...keys: string[]): z.core.CheckFn<Record<string, unknown>> {
  return ({ value, issues }) => {
    if (keys.filter((key) => value[key] !== undefined).length !== 1)
      issues.push({
        code: 'custom',
        input: value,
        message: `needs exactly one of: ${keys.join(', ')}`,
      });
  };
}

/**
 * Returns the zod options that make a discriminated union list the allowed values of `type` in its
 * error message.
 */
export function typeIsOneOf(...types: string[]): { error: z.core.$ZodErrorMap } {
  return {
    error: ({ code }) =>
      code === 'invalid_union' ? `must be one of: ${types.join(', ')}` : undefined,
  };
}
