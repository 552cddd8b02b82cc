import { eventType, INSTANCE, newScope, type CloudEvent } from '@canopy/contracts';
import { Database, purgeRows } from '@canopy/database';
import { Background } from '@canopy/host';
import { Injectable } from '@nestjs/common';
import * as auditEvents from './audit-events.store';

const PURGED = eventType('organization.purged');

/** Writes each event of the cell's stream into the log of its organization, once. */
@Injectable()
export class Recorder {
  constructor(
    private readonly database: Database,
    background: Background,
  ) {
    background.consume('audit', (events) => this.record(events));
  }

  private async record(events: CloudEvent[]): Promise<void> {
    const logs = new Map<number, CloudEvent[]>();
    for (const event of events) {
      // An organization's log goes with it, so the installation's keeps the fact of the purge.
      const log = event.type === PURGED ? INSTANCE : (event.data.organization_id ?? INSTANCE);
      logs.set(log, [...(logs.get(log) ?? []), event]);
    }
    for (const [organizationId, entries] of logs) {
      await this.database.within(newScope({ organizationId }), (tx) =>
        auditEvents.append(tx, entries),
      );
    }

    for (const { type, data } of events) {
      if (type !== PURGED || !data.organization_id) continue;
      await this.database.within(newScope({ organizationId: data.organization_id }), purgeRows);
    }
  }
}
