import { Bus, consumedUpTo, Handles, latestSequence } from '@canopy/bus';
import {
  AUDIT_CONSUMER,
  findMissingEvents,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Background } from '@canopy/host';
import { Controller } from '@nestjs/common';
import * as auditEvents from '../stores/audit-events.store';

/** Tells the services which of their published events they must still keep. */
@Controller()
export class ReceiptsHandlers {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly background: Background,
  ) {}

  @Handles(findMissingEvents)
  async findMissing(
    scope: Scope,
    events: Input<typeof findMissingEvents>,
  ): Answer<typeof findMissingEvents> {
    const link = this.bus.link(scope.cell);
    const [consumed, latest] = await Promise.all([
      consumedUpTo(link, AUDIT_CONSUMER),
      latestSequence(link),
    ]);
    const missing = await auditEvents.findUnrecorded(this.database.unscoped, events);
    if (missing.length > 0) this.background.hurryConsumers();
    return { missing, consumedUpTo: consumed, latestSequence: latest };
  }
}
