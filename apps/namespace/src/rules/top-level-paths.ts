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

/** Once this transaction commits, the directory frees the path that the node had. */
export function releasePathOf(tx: Transaction, { pathTicket }: NodeRow): void {
  if (pathTicket) tx.followUp(release, pathTicket);
}

/** For a path that a group does not have at the top level yet. Restoring a group gives its old path back unchecked. */
export function assertMayBeTopLevel(scope: Scope, path: string): void {
  assertValid({ path: allDigitsProblem(path, actsAsAdministrator(scope)) });
}

/** For a path that was claimed before the tree was locked, on the strength of an earlier read. */
export function assertUnmoved(earlier: NodeRow, now: NodeRow): void {
  if (earlier.parentId !== now.parentId || earlier.path !== now.path) {
    throw new DomainError('conflict', 'The group was moved or renamed just now. Try again');
  }
}

/** Top-level paths are unique across all organizations and cells, so the directory gives them out. */
@Injectable()
export class TopLevelPaths {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {
    database.operations.define(release, (scope, ticket) => bus.ask(releasePath, scope, { ticket }));
  }

  /** Claims a path, unless `claim` is null, and runs `commit`. If that fails, the claim is undone. */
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
