import type { Remark } from '@canopy/contracts';
import { z } from 'zod';
import type { Names } from '../access/levels';
import { NotEnforced, YamlFile, type Path } from '../yaml/yaml-file';

const MAX_ENTRIES = 500;

/** Stands for the organization where a grant names its target. */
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

/** Its other keys are for the agent itself. */
const Config = z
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

export interface UserTerms {
  readonly kind: 'group' | 'project';
  readonly accessAs: 'agent' | 'user';
}

export type Grant = { readonly targetId: number } & (
  | { readonly access: 'ci'; readonly terms: CiTerms }
  | { readonly access: 'user'; readonly terms: UserTerms }
);

interface Mention {
  readonly path: Path;
  readonly kind: 'group' | 'project';
  readonly fullPath: string;
  readonly grant: (targetId: number) => Grant;
}

/** An agent's config.yaml that is well formed. Its constructor throws `Faults` for one that is not. */
export class ConfigFile {
  private readonly yaml: YamlFile;
  private readonly mentions: Mention[] = [];
  private readonly everywhere: CiTerms | undefined;

  constructor(text: string) {
    this.yaml = new YamlFile(text);
    const { ci_access: ci, user_access: user } = this.yaml.parse(Config);
    this.everywhere = ci?.organization ?? ci?.instance;
    const accessAs = user?.access_as?.user ? 'user' : 'agent';
    for (const kind of ['project', 'group'] as const) {
      const key = `${kind}s` as const;
      for (const [at, { id: fullPath, ...terms }] of (ci?.[key] ?? []).entries())
        this.mentions.push({
          path: ['ci_access', key, at],
          kind,
          fullPath,
          grant: (targetId) => ({ access: 'ci', targetId, terms }),
        });
      for (const [at, { id: fullPath }] of (user?.[key] ?? []).entries())
        this.mentions.push({
          ...{ path: ['user_access', key, at], kind, fullPath },
          grant: (targetId) => ({ access: 'user', targetId, terms: { kind, accessAs } }),
        });
    }
  }

  get paths(): string[] {
    return this.mentions.map(({ fullPath }) => fullPath);
  }

  /** What is missing, hidden or another organization's gets the same warning. Of two entries for one target, the last wins. */
  understand({ nodes }: Names): { grants: Grant[]; warnings: Remark[] } {
    const known = new Map(
      nodes.map(({ id, kind, fullPath }) => [`${kind} ${fullPath.toLowerCase()}`, id]),
    );
    const grants = new Map<string, Grant>();
    for (const { path, kind, fullPath, grant } of this.mentions) {
      const id = known.get(`${kind} ${fullPath.toLowerCase()}`);
      if (id) grants.set(`${String(path[0])} ${id}`, grant(id));
      else
        this.yaml.warn(
          [...path, 'id'],
          `is not a ${kind} of this organization, and is granted nothing`,
        );
    }
    if (this.everywhere)
      grants.set('', { access: 'ci', targetId: EVERYWHERE, terms: this.everywhere });
    return {
      grants: [...grants.values()],
      warnings: this.yaml.warnings.toSorted((a, b) => a.line - b.line),
    };
  }
}
