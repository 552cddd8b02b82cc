import { keyFrom, ResourceType, type Key, type ResourceRef } from '@canopy/contracts';
import { isAbility, VERDICTS, type Verdict } from '@canopy/policy';
import { z } from 'zod';
import type { RouteOptions } from '../../scoping/route';
import { Flag, Text } from '../../wire/fields';

/*
 * This file defines the messages of the OpenID AuthZEN Authorization API 1.0. Unknown fields in a
 * request are ignored.
 */

export const MAX_BATCH = 1_000;

export const Subject = z
  .object({
    type: Text.describe('The type of the subject: `user` or `anonymous`'),
    id: Text.optional().describe("The account's id or username"),
  })
  .refine(({ type, id }) => type === 'anonymous' || id !== undefined, {
    path: ['id'],
    error: 'is missing',
  });
export type Subject = z.infer<typeof Subject>;

export const Resource = z.object({
  type: Text.describe('The type of the resource: `organization`, `group` or `project`'),
  id: Text.describe("The resource's id or full path"),
});
export type Resource = z.infer<typeof Resource>;

export const Action = z.object({
  name: Text.refine(isAbility, {
    error: ({ input }) => `is not a known action: ${String(input)}`,
  }).describe("GitLab's name for the ability"),
});

/** An evaluation reads only `explain`. The other keys of its context belong to the caller. */
const Context = z
  .object({ explain: Flag.describe('Adds the rule and the grants behind the decision') })
  .optional();

export const Evaluation = z.object({
  subject: Subject,
  action: Action,
  resource: Resource,
  context: Context,
});
export type Evaluation = z.infer<typeof Evaluation>;

const Link = z.object({
  type: z.enum(['membership', 'group_share', 'project_share']),
  /** The group or project that has the membership, or that is shared. */
  on: z.object({ type: z.string(), id: z.string(), path: z.string().nullable() }),
  with: z
    .object({ type: z.string(), id: z.string(), path: z.string().nullable() })
    .optional()
    .describe('The invited group'),
  access_level: z.int(),
});

export const Explanation = z.object({
  rule: z.enum([...(Object.keys(VERDICTS) as Verdict[]), 'not_found']),
  reason: z.string(),
  access_level: z.int().optional(),
  organization_role: z.string().nullable().optional(),
  grants: z.array(
    z.object({
      access_level: z.int(),
      role: z.string(),
      expires_at: z.string().nullable(),
      chain: z.array(Link),
    }),
  ),
});
export type Explanation = z.infer<typeof Explanation>;

export const Decision = z
  .object({
    decision: z.boolean(),
    context: z
      .union([Explanation, z.object({ error: z.object({ status: z.int(), message: z.string() }) })])
      .optional(),
  })
  .meta({ id: 'Decision' });
export type Decision = z.infer<typeof Decision>;

/**
 * Returns the id or username of an AuthZEN subject. Returns null for a visitor who is not signed
 * in, and undefined for a subject type that Canopy does not have.
 */
export function subjectKey({ type, id = '' }: Subject): Key | null | undefined {
  if (type === 'anonymous') return null;
  return type === 'user' ? keyFrom(id) : undefined;
}

export function isResourceType(type: string): type is ResourceType {
  return (ResourceType.options as string[]).includes(type);
}

export function resourceRef({ type, id }: Resource): ResourceRef | undefined {
  return isResourceType(type) ? { type, key: keyFrom(id) } : undefined;
}

/**
 * The decision routes share these options. They change nothing, so although they use POST, they
 * accept a token with the scope `authorize` or `read_api`.
 */
export const DECISION_ROUTE = {
  requires: { instance: 'evaluate_access' },
  scopes: ['authorize', 'read_api'],
  status: 200,
} satisfies Partial<RouteOptions>;
