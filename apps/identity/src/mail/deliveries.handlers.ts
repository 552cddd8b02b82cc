import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Handles } from '@canopy/bus';
import {
  awaitMail,
  deliverMail,
  unavailable,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Background } from '@canopy/host';
import { Controller } from '@nestjs/common';
import * as slowDeliveries from '../stores/slow-deliveries.store';
import { Mailer } from './mailer';

/** A delivery that takes longer than this outlives its call, and is reported at this interval. */
const SLOW_MS = 3_000;

/**
 * Sends the mail of other services. A slow delivery is recorded in the database, so that its caller
 * can ask any replica about it, and learns soon if the replica that was sending it has died.
 */
@Controller()
export class DeliveriesHandlers {
  constructor(
    private readonly database: Database,
    private readonly mailer: Mailer,
    background: Background,
  ) {
    background.sweep('Forgetting slow deliveries', () =>
      slowDeliveries.removeOld(database.unscoped),
    );
  }

  @Handles(deliverMail)
  async deliver(
    _scope: Scope,
    { canWait, ...mail }: Input<typeof deliverMail>,
  ): Answer<typeof deliverMail> {
    const sending = this.mailer.deliver(mail).then(() => null);
    if (!canWait) return sending;
    const id = await Promise.race([sending, sleep(SLOW_MS, randomUUID(), { ref: false })]);
    if (!id) return null;

    const report = (state: slowDeliveries.DeliveryState): Promise<void> =>
      slowDeliveries.report(this.database.unscoped, id, state).catch(() => {});
    const timer = setInterval(() => void report('sending'), SLOW_MS);
    void sending
      .then(
        () => report('sent'),
        () => report('failed'),
      )
      .finally(() => clearInterval(timer));
    await report('sending');
    return id;
  }

  @Handles(awaitMail)
  async wait(_scope: Scope, id: string): Answer<typeof awaitMail> {
    await sleep(1_000);
    const state = await slowDeliveries.stateOf(this.database.unscoped, id, 5 * SLOW_MS);
    if (state === 'failed') throw unavailable('mail cannot be sent just now');
    return state === 'sent';
  }
}
