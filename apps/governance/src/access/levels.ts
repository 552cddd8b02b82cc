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

/** A level at which the actor has been found to have an ability. Only such a level can be written to. */
type AuthorizedLevel = Level & { readonly ability: Ability };

/**
 * The way to the tree. It is asked for on each call and never copied, so a move, a new member or a
 * ban counts at once. No transaction is open while another service is being waited for.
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

  /** Judges a write again, on the facts as they are now and by the same policy as the gateway. */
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

  /** `readable` is a condition on `node_id`: the projects at or below the level whose findings the actor may read. */
  async rollUp<Result>(
    scope: Scope,
    nodeId: number | null,
    work: (tx: Transaction, readable: Sql) => Promise<Result>,
  ): Promise<Result> {
    const readable = inProjects(await this.bus.ask(findSecurityReach, scope, { nodeId }));
    return this.read(scope, { nodeId }, (tx) => work(tx, readable));
  }

  async names(scope: Scope, wanted: Input<typeof lookUpNames>): Promise<Names> {
    if (Object.values(wanted).every((list) => !Array.isArray(list) || list.length === 0))
      return { people: [], nodes: [], hiddenIds: [] };
    return this.bus.ask(lookUpNames, scope, wanted);
  }

  /** Leaves out the rows of a project that has just gone. */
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
