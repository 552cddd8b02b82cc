import {
  CLOCK_SKEW_MS,
  DomainError,
  Fenced,
  unavailable,
  type Call,
  type Reply,
  type Scope,
  type Service,
} from '@canopy/contracts';
import { observe, startSpan, type Logger, type Span } from '@canopy/runtime';
import type { RpcExceptionFilter } from '@nestjs/common';
import { ServerNats, type MessageHandler } from '@nestjs/microservices';
import type { Msg, NatsConnection, Subscription } from 'nats';
import { isObservable, lastValueFrom, throwError } from 'rxjs';
import type { Link } from './link';
import { callSubject, Request } from './message';

/**
 * An exception filter that passes errors on to `BusServer` unchanged. Nest's default filter would
 * turn them all into "Internal server error".
 */
export const keepErrors: RpcExceptionFilter = {
  catch: (error: unknown) => throwError(() => error),
};

/**
 * Serves calls through Nest's NATS transport. It adds validation, wraps every result in a `Reply`,
 * and finishes the running calls when it closes.
 */
export class BusServer extends ServerNats {
  private readonly listening: Subscription[] = [];
  private readonly inFlight = new Set<Promise<unknown>>();

  constructor(
    private readonly service: Service,
    private readonly cell: string | null,
    private readonly link: Link,
    private readonly log: Logger,
  ) {
    super({ queue: service });
  }

  override createNatsClient(): Promise<NatsConnection> {
    return this.link.established;
  }

  /** Turns off Nest's logging of connection changes, because `Link` already logs them. */
  override async handleStatusUpdates(): Promise<void> {}

  override addHandler(
    _pattern: unknown,
    handler: MessageHandler,
    _isEventHandler?: boolean,
    extras?: Record<string, unknown>,
  ): void {
    const call = extras?.['call'] as Call;
    super.addHandler(callSubject(call, this.cell), (data: unknown) => {
      const reply = this.serve(call, data, handler).finally(() => this.inFlight.delete(reply));
      this.inFlight.add(reply);
      return reply;
    });
  }

  /**
   * Uses the subject as the route. Nest would first try to parse each subject as JSON, which throws
   * a costly exception on every call.
   */
  protected override getRouteFromPattern(subject: string): string {
    return subject;
  }

  override bindEvents(connection: NatsConnection): void {
    for (const subject of this.getHandlers().keys()) {
      const callback = this.getMessageHandler(subject) as () => void;
      this.listening.push(connection.subscribe(subject, { queue: this.service, callback }));
    }
  }

  /**
   * Sends a `too_large` error in place of a reply that exceeds the NATS size limit. Such a reply
   * would otherwise be lost, and the caller would wait until its deadline.
   */
  override getPublisher(message: Msg, id: string): (packet: object) => void {
    return (packet) => {
      const connection = this.unwrap<NatsConnection>();
      const body = Buffer.from(JSON.stringify({ ...packet, id }));
      if (body.length <= (connection.info?.max_payload ?? Infinity)) message.respond(body);
      else message.respond(JSON.stringify({ id, response: TOO_LARGE, isDisposed: true }));
    };
  }

  /** Stops accepting calls and finishes the running ones. `Bus` closes the connection later. */
  override async close(): Promise<void> {
    const drained = Promise.allSettled(this.listening.splice(0).map((each) => each.drain()));
    // Draining needs the NATS server, which may be down, so wait for one second at most.
    await Promise.race([drained, new Promise((resolve) => setTimeout(resolve, 1_000).unref())]);
    await Promise.allSettled(this.inFlight);
    await new Promise(setImmediate);
  }

  private async serve(call: Call, data: unknown, handler: MessageHandler): Promise<Reply> {
    const started = performance.now();
    let requestId: string | undefined;
    let span: Span | undefined;
    let reply: Reply;
    const work = { commits: 0, roundTrips: 0, statements: 0 };
    try {
      const { origin, organizationId, budgetMs, sentAt, guardFacts, input } = Request.parse(data);
      requestId = origin.requestId;
      if (origin.traceparent) span = startSpan(call.name, 'SERVER', origin.traceparent);
      // Refuse a call whose deadline has passed: its caller has given up and may be undoing it.
      const remainingMs = budgetMs - Math.max(Date.now() - sentAt - CLOCK_SKEW_MS, 0);
      if (remainingMs <= 0) throw unavailable('the call arrived too late, or the clocks disagree');
      const scope: Scope = {
        requestId,
        actor: origin.actor,
        impersonator: origin.impersonator,
        credential: origin.credential,
        ip: origin.ip,
        traceparent: span?.traceparent ?? origin.traceparent,
        cell: this.cell,
        organizationId,
        deadline: started + remainingMs,
        receipt: { deferred: false },
        work,
        guardFacts,
      };
      const result: unknown = await handler({ scope, input: call.input.parse(input) });
      const value: unknown = isObservable(result) ? await lastValueFrom(result) : result;
      reply = { ok: true, value: call.output.parse(value), deferred: scope.receipt.deferred };
    } catch (err) {
      const elsewhere = err instanceof Fenced ? err.elsewhere : undefined;
      reply =
        err instanceof DomainError
          ? { ok: false, code: err.code, detail: err.detail, elsewhere }
          : FAULT;
      if (reply === FAULT) this.log.error({ err, requestId, call: call.name }, 'call failed');
    }

    const ms = performance.now() - started;
    const outcome = reply.ok ? 'ok' : reply.code;
    observe('canopy_call_duration_seconds', { call: call.name, outcome }, ms);
    span?.end({ 'canopy.outcome': outcome }, outcome === 'internal' || outcome === 'unavailable');
    const entry = { requestId, call: call.name, outcome, ms: Math.round(ms), ...work };
    this.log[call.name.endsWith('.health.ready') ? 'debug' : 'info'](entry, 'call');
    return reply;
  }
}

const FAULT: Reply = { ok: false, code: 'internal', detail: '500 Internal Server Error' };

const TOO_LARGE: Reply = {
  ok: false,
  code: 'too_large',
  detail: 'The answer is too large: ask for a smaller page',
};
