import {
  AUDIT_CONSUMER,
  auditEventType,
  eventType,
  Fenced,
  INSTANCE,
  newScope,
  type ChainLink,
  type CloudEvent,
  type Scope,
} from '@canopy/contracts';
import { Database, purgeRows, type Transaction } from '@canopy/database';
import { Background } from '@canopy/host';
import { Injectable } from '@nestjs/common';
import { sentenceFor } from './activity-sentences';
import { hashOf, type ChainedEntry } from '../model/chain';
import { Checkpoints } from '../checkpoints/checkpoints';
import { Deliveries } from '../streaming/deliveries';
import * as destinations from '../stores/destinations.store';
import { AuditKey } from '../model/audit-key';
import * as auditEvents from '../stores/audit-events.store';
import { Erasure } from './erasure';

const PURGED = eventType('organization.purged');

/**
 * Ignores the error that an organization is now in another cell. An organization moves only after
 * all its events are recorded, so an event that arrives here later is a duplicate.
 */
function ignoreMoved(error: unknown): void {
  if (!(error instanceof Fenced && error.elsewhere)) throw error;
}

/** Writes each event of the cell's stream exactly once into its organization's audit log. */
@Injectable()
export class Recorder {
  constructor(
    private readonly database: Database,
    private readonly key: AuditKey,
    private readonly checkpoints: Checkpoints,
    private readonly deliveries: Deliveries,
    private readonly erasure: Erasure,
    background: Background,
  ) {
    background.consume(AUDIT_CONSUMER, (cell, events) => this.record(cell, events));
  }

  private async record(cell: string | null, events: CloudEvent[]): Promise<void> {
    const logs = new Map<number, CloudEvent[]>();
    for (const event of events) {
      // Purging an organization deletes its audit log, so the purge itself is recorded in the
      // installation's log.
      const log = event.type === PURGED ? INSTANCE : (event.data.organization_id ?? INSTANCE);
      logs.set(log, [...(logs.get(log) ?? []), event]);
    }
    for (const [organizationId, entries] of logs)
      await this.appendAndSign(newScope({ cell, organizationId }), entries).catch(ignoreMoved);

    for (const { type, data } of events) {
      if (type === PURGED && data.organization_id)
        await this.database
          .within(newScope({ organizationId: data.organization_id }), async (tx) => {
            await this.erasure.permit(tx);
            await purgeRows(tx);
          })
          .catch(ignoreMoved);
    }
  }

  private async appendAndSign(scope: Scope, events: CloudEvent[]): Promise<void> {
    const checkpoint = await this.checkpoints.read(scope);
    const { head, anyBecameDue } = await this.database.within(scope, async (tx) => {
      await auditEvents.lock(tx);
      const last = await auditEvents.head(tx);
      // If entries were cut off the end of the log, the hash chain continues from the signed
      // checkpoint. The gap then stays in the chain, where verification can always detect it.
      const wasCut = checkpoint !== 'forged' && checkpoint.position > last.position;
      const appended = await this.append(tx, wasCut ? checkpoint : last, events);
      return { head: appended, anyBecameDue: await destinations.markIdleAsDue(tx) };
    });
    if (anyBecameDue) this.deliveries.wake();
    // A forged checkpoint is evidence of tampering, so it is kept for the operator to inspect.
    if (checkpoint !== 'forged') await this.checkpoints.write(scope, head);
  }

  private async append(tx: Transaction, head: ChainLink, events: CloudEvent[]): Promise<ChainLink> {
    const recorded = new Set(
      await auditEvents.findRecorded(
        tx,
        events.map(({ id }) => id),
      ),
    );
    const fresh = events.filter(({ id }) => !recorded.has(id) && recorded.add(id));
    const ids = await auditEvents.nextIds(tx, fresh.length);

    const entries: ChainedEntry[] = [];
    for (const [at, { id: eventId, type, time, data }] of fresh.entries()) {
      const previous = entries.at(-1) ?? head;
      const entry = {
        organizationId: tx.scope.organizationId,
        id: ids[at] as number,
        position: previous.position + 1,
        previousId: previous.id,
        eventId,
        eventType: auditEventType(type),
        entityType: data.entity.type,
        entityId: data.entity.id,
        authorId: data.actor?.id ?? null,
        createdAt: new Date(time).toISOString(),
        sentence: sentenceFor(auditEventType(type), data),
        data,
      };
      entries.push({ ...entry, hash: hashOf(this.key, previous, entry) });
    }
    await auditEvents.insert(tx, entries);
    return entries.at(-1) ?? head;
  }
}
