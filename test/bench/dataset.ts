import { Random } from '../support/random';

export interface Size {
  groups: number;
  projects: number;
  users: number;
  memberships: number;
  shares: number;
}

export const FULL_SIZE: Size = {
  groups: 5_000,
  projects: 50_000,
  users: 10_000,
  memberships: 100_000,
  shares: 2_000,
};

export function tenthOf(size: Size): Size {
  return Object.fromEntries(
    Object.entries(size).map(([name, count]) => [name, count / 10]),
  ) as unknown as Size;
}

export interface Node {
  id: number;
  kind: 'group' | 'project';
  path: string;
  fullPath: string;
  /** From the top-level group down to itself. */
  lineage: Node[];
  projects: Node[];
  members: Map<number, number>;
  shares: Map<Node, number>;
}

const LEVELS = [10, 20, 30, 30, 40];
const MAX_DEPTH = 6;

/** One large private organization, and the right answer to any question about it. */
export class Dataset {
  readonly groups: Node[] = [];
  readonly projects: Node[] = [];
  readonly userIds: number[];
  readonly memberships: { node: Node; userId: number }[] = [];

  /** Users and nodes are numbered from `firstId`, clear of those made through the API. */
  constructor(
    size: Size,
    readonly firstId: number,
    readonly random = new Random(1),
  ) {
    this.userIds = Array.from({ length: size.users }, (_, at) => firstId + at);
    while (this.groups.length < size.groups) {
      const parent = this.groups.length < size.groups / 100 ? null : random.pick(this.groups);
      if (!parent || parent.lineage.length < MAX_DEPTH)
        this.groups.push(this.node('group', parent));
    }
    while (this.projects.length < size.projects)
      this.projects.push(this.node('project', random.pick(this.groups)));

    const anyNode = () => random.pick(random.next() < 0.4 ? this.groups : this.projects);
    while (this.memberships.length < size.memberships) {
      const [node, userId] = [anyNode(), random.pick(this.userIds)];
      if (node.members.has(userId)) continue;
      node.members.set(userId, random.pick(LEVELS));
      this.memberships.push({ node, userId });
    }
    for (let shares = 0; shares < size.shares;) {
      const [node, invited] = [anyNode(), random.pick(this.groups)];
      if (node.lineage.includes(invited) || node.shares.has(invited)) continue;
      node.shares.set(invited, random.pick(LEVELS));
      shares++;
    }
  }

  levelOf(userId: number, node: Node): number {
    const levels = node.lineage.flatMap((above) => [
      above.members.get(userId) ?? 0,
      ...[...above.shares].map(([invited, cap]) =>
        Math.min(
          cap,
          above.kind === 'group'
            ? (invited.members.get(userId) ?? 0)
            : this.levelOf(userId, invited),
        ),
      ),
    ]);
    return Math.max(...levels);
  }

  /** A random user and project, of which about half may push. */
  question() {
    const { random } = this;
    const { node, userId } = random.pick(this.memberships);
    const project =
      random.next() < 0.85 && node.projects.length > 0
        ? random.pick(node.projects)
        : random.pick(this.projects);
    return { userId, project, allowed: this.levelOf(userId, project) >= 30 };
  }

  private node(kind: Node['kind'], parent: Node | null): Node {
    const id = this.firstId + this.groups.length + this.projects.length;
    const path = `${kind}-${id}`;
    const fullPath = parent ? `${parent.fullPath}/${path}` : path;
    const node: Node = {
      id,
      kind,
      path,
      fullPath,
      lineage: [],
      projects: [],
      members: new Map(),
      shares: new Map(),
    };
    node.lineage = [...(parent?.lineage ?? []), node];
    if (kind === 'project') for (const above of node.lineage) above.projects.push(node);
    return node;
  }
}
