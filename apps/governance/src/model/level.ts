import type {
  BranchRef,
  EventLevel,
  NodeBrief,
  ProjectRef,
  RuleSource,
  NodeContext,
} from '@canopy/contracts';
import { settingValue } from '@canopy/policy';
import { matchesAny } from './wildcards';

export interface Branch {
  readonly name: string;
  readonly isDefault: boolean;
  readonly isProtected: boolean;
  /** As reports are filed. The default branch is '', so that renaming it loses nothing. */
  readonly key: string;
}

/** Something that is stated at a level. No `nodeId` means the organization. */
export interface Stated {
  readonly nodeId: number | null;
}

export function projectRef({ id, name, fullName, fullPath }: NodeBrief): ProjectRef {
  return { id, name, name_with_namespace: fullName, path_with_namespace: fullPath };
}

export function nodeSource({ id, kind, fullPath }: NodeBrief): RuleSource {
  return { type: kind === 'project' ? 'project' : 'group', id, full_path: fullPath };
}

/** An organization, a group or a project, with the levels above it. */
export class Level {
  readonly nodeId: number | null;
  /** From the top down, its own included. */
  readonly lineage: number[];

  constructor(readonly context: NodeContext) {
    this.nodeId = context.facts.node?.id ?? null;
    this.lineage = context.chain.map(({ id }) => id);
  }

  get node(): NodeBrief {
    const node = this.context.chain.at(-1);
    if (!node) throw new Error('The organization is not a node');
    return node;
  }

  get isProject(): boolean {
    return this.context.facts.node?.kind === 'project';
  }

  get isPersonal(): boolean {
    return this.context.chain[0]?.kind === 'personal';
  }

  get groupIds(): number[] {
    return this.context.chain.filter(({ kind }) => kind === 'group').map(({ id }) => id);
  }

  get defaultBranch(): string {
    return settingValue(this.context.facts.settings, 'default_branch');
  }

  /** As its events name it. */
  get source(): EventLevel {
    if (this.nodeId === null) return null;
    return { type: this.node.kind, id: this.nodeId, path: this.node.fullPath };
  }

  /** Of this level, or of one above. */
  sourceOf({ nodeId }: Stated): RuleSource {
    const node = this.context.chain.find(({ id }) => id === nodeId);
    const { id, path } = this.context.facts.organization;
    return node ? nodeSource(node) : { type: 'organization', id, full_path: path };
  }

  /** Those that were stated here or above, from the top down. */
  reaching<T extends Stated>(rows: readonly T[]): T[] {
    return [null, ...this.lineage].flatMap((id) => rows.filter(({ nodeId }) => nodeId === id));
  }

  /** The Git host can add protection to a branch, and cannot take away what the settings give. */
  branch({ name: given, isProtected = false }: BranchRef = {}): Branch {
    const name = given?.replace(/^refs\/heads\//, '') || this.defaultBranch;
    const isDefault = name === this.defaultBranch;
    // Every level's count, so that a lower one cannot take a branch out of a policy from above.
    const patterns = this.context.facts.settings
      .filter(({ key }) => key === 'protected_branches' || key === 'default_branch')
      .flatMap(({ value }) => value as string | string[]);
    return {
      name,
      isDefault,
      isProtected: isProtected || isDefault || matchesAny(patterns, name),
      key: isDefault ? '' : name,
    };
  }
}
