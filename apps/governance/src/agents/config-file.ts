import type { Remark } from '@canopy/contracts';
import type { Names } from '../access/levels';
import { AgentConfigFile, EVERYWHERE, type CiTerms, type Grant } from '../model/agent-config';
import { YamlFile, type Path } from '../yaml/yaml-file';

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
    const { ci_access: ci, user_access: user } = this.yaml.parse(AgentConfigFile);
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
  resolve({ nodes }: Names): { grants: Grant[]; warnings: Remark[] } {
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
