import { Handles } from '@canopy/bus';
import {
  actsAsAdministrator,
  forbidden,
  listBillableMembers,
  readSubscription,
  subscriptionEvents,
  updateSubscription,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { lockTreeExclusive } from '../rules/locks';
import { recountSeats } from '../rules/seats';
import * as seats from '../stores/seats.store';

@Controller()
export class SeatsHandlers {
  constructor(private readonly database: Database) {}

  @Handles(readSubscription)
  read(scope: Scope): Answer<typeof readSubscription> {
    return this.database.within(scope, seats.read);
  }

  @Handles(updateSubscription)
  update(scope: Scope, terms: Input<typeof updateSubscription>): Answer<typeof updateSubscription> {
    return this.database.within(scope, async (tx) => {
      if (!actsAsAdministrator(scope)) throw forbidden();
      await lockTreeExclusive(tx);
      const before = await seats.lock(tx);
      let after = await seats.update(tx, { plan: before.plan, ...terms });
      if (after.plan !== before.plan) await recountSeats(tx, 'everyone');
      after = await seats.read(tx);
      if (after.startDate !== before.startDate)
        after = await seats.update(tx, { maxSeatsUsed: after.seatsInUse });
      tx.emit(subscriptionEvents.updated({ before, after }));
      return after;
    });
  }

  @Handles(listBillableMembers)
  list(
    scope: Scope,
    filter: Input<typeof listBillableMembers>,
  ): Answer<typeof listBillableMembers> {
    return this.database.within(scope, (tx) => seats.list(tx, filter));
  }
}
