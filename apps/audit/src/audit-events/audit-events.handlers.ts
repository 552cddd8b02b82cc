import { Handles } from '@canopy/bus';
import { listAuditEvents, type Answer, type Input, type Scope } from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Controller } from '@nestjs/common';
import * as auditEvents from '../stores/audit-events.store';

@Controller()
export class AuditEventsHandlers {
  constructor(private readonly database: Database) {}

  @Handles(listAuditEvents)
  list(scope: Scope, filter: Input<typeof listAuditEvents>): Answer<typeof listAuditEvents> {
    return this.database.read(scope, (tx) => auditEvents.list(tx, filter));
  }
}
