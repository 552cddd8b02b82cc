import { Bus } from '@canopy/bus';
import { CELL_SERVICES, Id, relocationCalls, type Scope } from '@canopy/contracts';
import { Database, operation } from '@canopy/database';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import * as relocations from '../stores/relocations.store';

const OldCopy = z.object({
  operationId: Id,
  organizationId: Id,
  cell: z.string(),
  elsewhere: z.string(),
});

/** The stored operation that deletes an organization's copy in the cell that it has left. */
export const deleteOldCopy = operation('delete_old_copy', OldCopy);

/** Deletes the copies that moves left in a cell that was down, once that cell is back. */
@Injectable()
export class OldCopies {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {
    database.operations.define(deleteOldCopy, (scope, copy) => this.delete(scope, copy));
  }

  private async delete(scope: Scope, copy: z.infer<typeof OldCopy>): Promise<void> {
    const { operationId, organizationId, cell, elsewhere } = copy;
    // The token is taken before the check, so any move that the check misses has a newer one.
    const token = { operationId, turn: await relocations.nextFencingToken(this.database.unscoped) };
    // A move back deletes the old copy itself.
    if (await relocations.hasLaterMoveTo(this.database.unscoped, copy)) return;

    const there = { ...scope, organizationId, cell };
    const services = CELL_SERVICES.map(relocationCalls);
    for (const { settle } of services)
      await this.bus.ask(settle, there, { ...token, state: 'gone', elsewhere });
    // Each call waits for a while, and returns null if the deletion is still running.
    for (const { clear } of services) while (!(await this.bus.ask(clear, there, token)));
  }
}
