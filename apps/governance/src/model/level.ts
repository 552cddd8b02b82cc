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
  /**
   * The value under which the branch's reports are stored. The default branch has the empty string,
   * so that its reports survive a rename of the branch.
   */
  readonly key: string;
}

/**
 * A rule, setting or policy file that is stated at a level. A null `nodeId` means the organization.
 */
export interface Stated {
  readonly nodeId: number | null;
}

export function projectRef({ id, name, fullName, fullPath }: NodeBrief): ProjectRef {
  return { id, name, name_with_namespace: fullName, path_with_namespace: fullPath };
}

export function nodeSource({ id, kind, fullPath }: NodeBrief): RuleSource {
  return { type: kind === 'project' ? 'project' : 'group', id, full_path: fullPath };
}

/** An organization, group or project, with its ancestors and the access facts of the actor. */
export class Level {
  readonly nodeId: number | null;
  /**
   * The ids of the level's ancestors from the top down, followed by its own id. The list is empty
   * for the organization.
   */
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

  /** The type, id and path by which events refer to this level, or null for the organization. */
  get source(): EventLevel {
    if (this.nodeId === null) return null;
    return { type: this.node.kind, id: this.nodeId, path: this.node.fullPath };
  }

  /**
   * Returns the type, id and path of the level at which a rule was stated. That level must be this
   * one or one of its ancestors.
   */
  sourceOf({ nodeId }: Stated): RuleSource {
    const node = this.context.chain.find(({ id }) => id === nodeId);
    const { id, path } = this.context.facts.organization;
    return node ? nodeSource(node) : { type: 'organization', id, full_path: path };
  }

  /**
   * Returns the rows that were stated at this level or above it, ordered from the organization
   * down.
   */
  reaching<T extends Stated>(rows: readonly T[]): T[] {
    return [null, ...this.lineage].flatMap((id) => rows.filter(({ nodeId }) => nodeId === id));
  }

  /**
   * Describes a branch of the project, by default its default branch. The caller can declare a
   * branch protected, but cannot remove the protection that the settings give.
   */
  branch({ name: given, isProtected = false }: BranchRef = {}): Branch {
    const name = given?.replace(/^refs\/heads\//, '') || this.defaultBranch;
    const isDefault = name === this.defaultBranch;
    // A branch is protected if the settings of this level, or of any level above it, protect it.
    // Otherwise a project could escape its group's policies by changing its own settings.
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
