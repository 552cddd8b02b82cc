import { z } from 'zod';
import { NotEnforced } from '../yaml/yaml-file';

const MAX_ENTRIES = 500;

/** The target id of an agent's grant to the whole organization. */
export const EVERYWHERE = 0;

const Text = z.string().min(1).max(2_048);
const Texts = z.array(Text).max(100);
const Choice = z
  .strictObject({})
  .nullable()
  .transform(() => ({}))
  .optional();

function oneOf(choices: object): boolean {
  return Object.keys(choices).length <= 1;
}

const CiTerms = z
  .strictObject({
    environments: Texts.optional(),
    protected_branches_only: z.boolean().optional(),
    default_namespace: Text.optional(),
    access_as: z
      .strictObject({
        agent: Choice,
        ci_job: Choice,
        impersonate: z
          .strictObject({
            username: Text,
            uid: Text.optional(),
            groups: Texts.optional(),
            extra: z
              .array(z.strictObject({ key: Text, val: Texts }))
              .max(100)
              .optional(),
          })
          .optional(),
      })
      .refine(oneOf, 'must name one of: agent, ci_job, impersonate')
      .optional(),
  })
  .refine(
    (terms) => JSON.stringify(terms).length <= 6_000,
    'must come to at most 6,000 characters',
  );
export type CiTerms = z.infer<typeof CiTerms>;

const CiEntries = z
  .array(CiTerms.safeExtend({ id: Text, resource_management: NotEnforced }))
  .max(MAX_ENTRIES)
  .nullish();
const UserEntries = z
  .array(z.strictObject({ id: Text }))
  .max(MAX_ENTRIES)
  .nullish();
const Everywhere = CiTerms.nullable()
  .transform((terms) => terms ?? {})
  .optional();

/**
 * The schema of an agent's config.yaml. Canopy acts only on `ci_access` and `user_access`. Other
 * top-level keys configure the agent itself, and are accepted with a warning.
 */
export const AgentConfigFile = z
  .object({
    ci_access: z
      .strictObject({
        projects: CiEntries,
        groups: CiEntries,
        instance: Everywhere,
        organization: Everywhere,
      })
      .nullish(),
    user_access: z
      .strictObject({
        projects: UserEntries,
        groups: UserEntries,
        access_as: z
          .strictObject({ agent: Choice, user: Choice })
          .refine(oneOf, 'must name one of: agent, user')
          .optional(),
      })
      .nullish(),
  })
  .catchall(NotEnforced);

interface UserTerms {
  readonly kind: 'group' | 'project';
  readonly accessAs: 'agent' | 'user';
}

/** Lets the CI jobs or the members of a group or project use an agent for Kubernetes. */
export type Grant = { readonly targetId: number } & (
  | { readonly access: 'ci'; readonly terms: CiTerms }
  | { readonly access: 'user'; readonly terms: UserTerms }
);
