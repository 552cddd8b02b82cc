import { Handles } from '@canopy/bus';
import {
  cellOf,
  forgetNodes,
  ignoreFenced,
  onBehalfIn,
  purgeGovernance,
  reassignGovernance,
  unavailable,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database, hasUnauditedEvents, purgeRows, StepRunner } from '@canopy/database';
import { Controller } from '@nestjs/common';
import * as authors from '../stores/authors.store';
import { waitForWriters } from '../stores/fence.store';
import * as levelLocks from '../stores/level-locks.store';

@Controller()
export class DeletionsHandlers {
  constructor(
    private readonly database: Database,
    private readonly stepRunner: StepRunner,
  ) {}

  @Handles(forgetNodes)
  async forget(scope: Scope, ids: Input<typeof forgetNodes>): Answer<typeof forgetNodes> {
    const tables = await this.stepRunner.tables();
    await this.database.within(scope, (tx) => levelLocks.forget(tx, tables, ids));
    return null;
  }

  @Handles(purgeGovernance)
  purge(scope: Scope): Answer<typeof purgeGovernance> {
    return this.database.within(scope, async (tx) => {
      await waitForWriters(tx);
      // The purge is retried until the outbox is empty, because the event that announces the purge
      // must be the organization's last event.
      if (await hasUnauditedEvents(tx)) throw unavailable('events are still being published');
      await purgeRows(tx);
      return null;
    });
  }

  @Handles(reassignGovernance)
  async reassign(
    scope: Scope,
    { from, to }: Input<typeof reassignGovernance>,
  ): Answer<typeof reassignGovernance> {
    const authoredIn = (): Promise<number[]> =>
      authors.organizationsAuthoredIn(this.database.unscoped, from);
    for (const organizationId of await authoredIn()) {
      await this.database
        .within(onBehalfIn(scope, { cell: cellOf(scope), organizationId }), (tx) =>
          authors.reassign(tx, from, to),
        )
        .catch(ignoreFenced);
    }
    if ((await authoredIn()).length > 0) throw unavailable('an organization is being moved');
    return null;
  }
}
