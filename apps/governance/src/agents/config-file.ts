import type { Remark } from '@canopy/contracts';
import type { Names } from '../access/levels';
import { AgentConfigFile, EVERYWHERE, type CiTerms, type Grant } from '../model/agent-config';
import { nearestKey } from '../yaml/nearest-key';
import { YamlFile, type Path } from '../yaml/yaml-file';

interface Mention {
  readonly path: Path;
  readonly kind: 'group' | 'project';
  readonly fullPath: string;
  readonly grant: (targetId: number) => Grant;
}

/** Returns advice for a top-level key that seems meant to grant access, but grants nothing. */
function adviceOn(key: string): string | undefined {
  if (key === 'projects' || key === 'groups')
    return 'To grant access, put it under ci_access or user_access';
  const nearest = nearestKey(key, Object.keys(AgentConfigFile.shape));
  return nearest && `The nearest known key is ${nearest}`;
}

/**
 * A parsed and valid config.yaml of an agent. The constructor throws `Faults` for an invalid file.
 */
export class ConfigFile {
  private readonly yaml: YamlFile;
  private readonly mentions: Mention[] = [];
  private readonly everywhere: CiTerms | undefined;

  constructor(text: string) {
    this.yaml = new YamlFile(text);
    const { ci_access: ci, user_access: user, ...others } = this.yaml.parse(AgentConfigFile);
    for (const key of Object.keys(others)) {
      const advice = adviceOn(key);
      if (advice) this.yaml.advise(key, advice);
    }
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

  /**
   * Resolves the paths in an agent's configuration to grants. A path gets the same warning whether
   * it is missing, hidden from the actor or in another organization, so that the warning reveals
   * nothing. Of two entries for the same target, the last wins.
   */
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
