import { randomUUID } from 'node:crypto';
import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import {
  eventSubject,
  eventType,
  INSTANCE,
  type Change,
  type CloudEvent,
  type Scope,
} from '@canopy/contracts';
import type { Queries } from './connection';
import { sql, type Sql } from './sql';
import type { Transaction } from './transaction';

interface OutboxRow {
  readonly id: number;
  readonly organizationId: number;
  readonly subject: string;
  readonly event: CloudEvent;
  /** Whether the event was published before, and never reached the audit log. */
  readonly isLost: boolean;
}

/** Returns the cells whose streams receive an organization's events. */
export type EventRoute = (
  tx: Queries,
  organizationId: number,
) => readonly string[] | Promise<readonly string[]>;

export function toCloudEvent(change: Change, scope: Scope, source: string): CloudEvent {
  const { actor } = scope;
  const { organizationId = scope.organizationId } = change;
  return {
    specversion: '1.0',
    id: randomUUID(),
    source,
    type: eventType(change.name),
    subject: `${change.target.type}/${change.target.id}`,
    time: new Date().toISOString(),
    datacontenttype: 'application/json',
    traceparent: scope.traceparent,
    data: {
      organization_id: organizationId === INSTANCE ? null : organizationId,
      request_id: scope.requestId,
      actor: actor && {
        id: actor.id,
        username: actor.username,
        name: actor.name,
        admin: actor.admin,
      },
      impersonator: scope.impersonator,
      ip_address: scope.ip,
      entity: change.place ?? { type: 'Organization', id: organizationId, path: null },
      target: change.target,
      before: change.before,
      after: change.after,
    },
  };
}

/**
 * Stores a transaction's events in the outbox. Each event gets one row for each destination cell,
 * so that a cell that is down does not delay the others.
 */
export async function storeEvents(
  tx: Transaction,
  source: string,
  route: EventRoute,
): Promise<void> {
  // Store the events in batches, so that a change to a large tree does not block the event loop.
  // Each batch is built while PostgreSQL stores the previous one.
  let storing: Promise<unknown> = Promise.resolve();
  for (let from = 0; from < tx.changes.length; from += OUTBOX_BATCH) {
    const insertion = await insertionOf(
      tx,
      tx.changes.slice(from, from + OUTBOX_BATCH),
      source,
      route,
    );
    await storing;
    storing = tx.run(insertion);
    storing.catch(() => {});
    if (from + OUTBOX_BATCH < tx.changes.length) await yieldToEventLoop();
  }
  await storing;
}

async function insertionOf(
  tx: Transaction,
  changes: Transaction['changes'],
  source: string,
  route: EventRoute,
): Promise<Sql> {
  const [cells, subjects, events]: [string[], string[], string[]] = [[], [], []];
  const routes = new Map<number, readonly string[]>();
  for (const { change, scope } of changes) {
    const { organizationId = scope.organizationId } = change;
    const event = JSON.stringify(toCloudEvent(change, scope, source));
    if (!routes.has(organizationId)) routes.set(organizationId, await route(tx, organizationId));
    for (const cell of routes.get(organizationId) ?? []) {
      cells.push(cell);
      subjects.push(eventSubject(organizationId, change.name));
      events.push(event);
    }
  }
  // Serialized JSON contains no line breaks, so joining the events with them avoids escaping.
  return sql`
    insert into outbox (cell, subject, event)
    select cell, subject, event::json
    from unnest(${cells}::text[], ${subjects}::text[], string_to_array(${events.join('\n')}, chr(10)))
      with ordinality as items (cell, subject, event, position)
    order by position`;
}

export const OUTBOX_BATCH = 500;

/**
 * Returns the next events to publish to a cell: those that must be published again, or else the
 * oldest in the outbox. Returns none while another replica is publishing to that cell, which keeps
 * the events in order.
 */
export function takeEvents(queries: Queries, cell: string): Promise<OutboxRow[]> {
  return queries.rows(sql`select * from take_events(${cell}, ${OUTBOX_BATCH})`);
}
