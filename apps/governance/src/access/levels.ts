import { Bus } from '@canopy/bus';
import {
  Fenced,
  findSecurityReach,
  forbidden,
  lookUpNames,
  notFound,
  readNodeContext,
  type Input,
  type Output,
  type ProjectRef,
  type Scope,
} from '@canopy/contracts';
import { Database, type Sql, type Transaction } from '@canopy/database';
import { can, type Ability } from '@canopy/policy';
import { Injectable } from '@nestjs/common';
import { Level, projectRef } from '../model/level';
import { inProjects } from '../stores/level-conditions.store';
import * as levelLocks from '../stores/level-locks.store';

export type Names = Output<typeof lookUpNames>;

/**
 * A level at which the actor has been checked for an ability. `Levels.write` accepts only this
 * type, so a handler cannot write without authorizing first.
 */
type AuthorizedLevel = Level & { readonly ability: Ability };

/**
 * Loads levels from the namespace service, and runs transactions at them. The hierarchy is fetched
 * on each call and never copied, so a move, a new member or a ban takes effect at once. No
 * transaction is open while the namespace service is being asked.
 */
@Injectable()
export class Levels {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  async load(scope: Scope, nodeId: number | null): Promise<Level> {
    return new Level(await this.bus.ask(readNodeContext, scope, { nodeId }));
  }

  /**
   * Loads a level, and throws a 403 unless the actor has the ability there. This repeats the
   * gateway's permission check with current access facts.
   */
  async authorize(scope: Scope, nodeId: number | null, ability: Ability): Promise<AuthorizedLevel> {
    const level = await this.load(scope, nodeId);
    if (!can(scope.actor, ability, level.context.facts)) throw forbidden();
    return Object.assign(level, { ability });
  }

  read<Result>(
    scope: Scope,
    { nodeId }: Pick<Level, 'nodeId'>,
    work: (tx: Transaction) => Promise<Result>,
  ): Promise<Result> {
    return this.database.within(scope, async (tx) => {
      const result = await work(tx);
      // The tombstone is checked after the read. Otherwise a project that has just left, and whose
      // rows were deleted meanwhile, would seem to have no rules.
      if (nodeId !== null && (await levelLocks.hasTombstone(tx, nodeId)))
        throw new Fenced('it has just been transferred or deleted');
      return result;
    });
  }

  /**
   * Runs `work` in a transaction that holds the level's lock. The write is refused if the level has
   * been deleted or transferred away, or is still arriving in a transfer.
   */
  write<Result>(
    scope: Scope,
    { nodeId }: AuthorizedLevel,
    work: (tx: Transaction) => Promise<Result>,
  ): Promise<Result> {
    return this.database.within(scope, async (tx) => {
      const state = await levelLocks.lock(tx, nodeId);
      if (state === 'gone') throw notFound();
      if (state === 'arriving')
        throw new Fenced('the group is being transferred, and takes no writes just now');
      return work(tx);
    });
  }

  /**
   * Runs a read across the projects at or below a level. `work` receives `readable`, an SQL
   * condition on `node_id` that matches only the projects whose findings the actor may read.
   */
  async rollUp<Result>(
    scope: Scope,
    { nodeId, filter }: { nodeId: number | null; filter?: { include_archived?: boolean } },
    work: (tx: Transaction, readable: Sql) => Promise<Result>,
  ): Promise<Result> {
    const wanted = { nodeId, includeArchived: filter?.include_archived };
    const readable = inProjects(await this.bus.ask(findSecurityReach, scope, wanted));
    return this.read(scope, { nodeId }, (tx) => work(tx, readable));
  }

  async names(scope: Scope, wanted: Input<typeof lookUpNames>): Promise<Names> {
    if (Object.values(wanted).every((list) => !Array.isArray(list) || list.length === 0))
      return { people: [], nodes: [], hiddenIds: [] };
    return this.bus.ask(lookUpNames, scope, wanted);
  }

  /**
   * Adds the name and path of its project to each row. Rows are left out if their project has just
   * been deleted or transferred.
   */
  async withProjects<Row extends { nodeId: number }>(
    scope: Scope,
    rows: Row[],
  ): Promise<(Row & { project: ProjectRef })[]> {
    const nodeIds = [...new Set(rows.map(({ nodeId }) => nodeId))];
    const { nodes } = await this.names(scope, { nodeIds });
    const byId = new Map(nodes.map((node) => [node.id, projectRef(node)]));
    return rows.flatMap((row) => {
      const project = byId.get(row.nodeId);
      return project ? { ...row, project } : [];
    });
  }
}
