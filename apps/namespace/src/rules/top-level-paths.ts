import { randomUUID } from 'node:crypto';
import { Bus } from '@canopy/bus';
import {
  actsAsAdministrator,
  assertValid,
  claimPath,
  DomainError,
  releasePath,
  type Scope,
  Ticket,
} from '@canopy/contracts';
import { Database, operation, type Transaction } from '@canopy/database';
import { allDigitsProblem } from '@canopy/policy';
import { Injectable } from '@nestjs/common';
import type { NodeRow } from '../stores/nodes.store';

const release = operation('release_path', Ticket);

/**
 * Makes the directory release a top-level group's claim on its path, once the transaction commits.
 */
export function releasePathOf(tx: Transaction, { pathTicket }: NodeRow): void {
  if (pathTicket) tx.followUp(release, pathTicket);
}

/**
 * Checks a path that a group is about to take at the top level, where only an administrator may use
 * a path made of digits alone. Restoring a group skips this check, as it had the path before.
 */
export function assertMayBeTopLevel(scope: Scope, path: string): void {
  assertValid({ path: allDigitsProblem(path, actsAsAdministrator(scope)) });
}

/**
 * Refuses if a group was moved or renamed between two reads. A path is claimed in the directory
 * before the tree is locked, so the claim may be based on a read that has become stale.
 */
export function assertUnmoved(earlier: NodeRow, now: NodeRow): void {
  if (earlier.parentId !== now.parentId || earlier.path !== now.path) {
    throw new DomainError('conflict', 'The group was moved or renamed just now. Try again');
  }
}

/**
 * Claims the paths of top-level groups in the directory, which keeps those paths unique across all
 * organizations and cells.
 */
@Injectable()
export class TopLevelPaths {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {
    database.operations.define(release, (scope, ticket) => bus.ask(releasePath, scope, { ticket }));
  }

  /**
   * Claims a path in the directory, unless `claim` is null, and then runs `commit` in a
   * transaction. If the transaction fails, the claim is released.
   */
  within<Result>(
    scope: Scope,
    claim: { groupId: number; path: string } | null,
    commit: (tx: Transaction, ticket: string | undefined) => Promise<Result>,
  ): Promise<Result> {
    if (!claim) return this.database.within(scope, (tx) => commit(tx, undefined));

    const ticket = randomUUID();
    const holder = { type: 'group', id: claim.groupId } as const;
    return this.database.operations.attempt(scope, {
      prepare: () => this.bus.ask(claimPath, scope, { holder, path: claim.path, ticket }),
      commit: (tx) => commit(tx, ticket),
      undo: [release, ticket],
    });
  }
}
