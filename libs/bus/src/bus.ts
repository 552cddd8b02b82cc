import {
  DomainError,
  Fenced,
  originOf,
  unavailable,
  type Call,
  type Input,
  type Output,
  type Reply,
  type Scope,
} from '@canopy/contracts';
import { report, startSpan, type BusVariables, type Logger } from '@canopy/runtime';
import type { z } from 'zod';
import { ErrorCode, NatsError } from 'nats';
import { createBreaker, type Breaker } from './breaker';
import { Link } from './link';
import { callSubject, type Request } from './message';

export interface BusOptions {
  readonly cluster: string;
  readonly cells: readonly (readonly [name: string, url: string])[];
  readonly streamReplicas: number;
}

export function busOptions(variables: z.output<typeof BusVariables>): BusOptions {
  return {
    cluster: variables.CANOPY_CLUSTER_NATS_URL,
    cells: variables.CANOPY_CELL_NATS_URLS,
    streamReplicas: variables.CANOPY_STREAM_REPLICAS,
  };
}

/** Time that a service keeps back from its own calls, to answer before its caller gives up. */
const REPLY_MARGIN_MS = 500;

const MAX_HOPS = 3;

/** Typed request and reply. Each call has a deadline, and each service in each cell a breaker. */
export class Bus {
  readonly cells: readonly string[];
  private readonly links = new Map<string | null, Link>();
  private readonly breakers = new Map<string, Breaker>();

  constructor(
    process: string,
    { cluster, cells, streamReplicas }: BusOptions,
    private readonly logger: Logger,
  ) {
    this.cells = cells.map(([name]) => name);
    this.links.set(null, new Link('the cluster', cluster, process, logger));
    for (const [name, url] of cells)
      this.links.set(name, new Link(name, url, process, logger, streamReplicas));
  }

  /** A cell's connection, or with null the cluster's. */
  link(cell: string | null): Link {
    const link = this.links.get(cell);
    if (!link) throw unavailable(`this process has no address for ${cell}`);
    return link;
  }

  /** A call that finds its organization gone follows it, if this process can reach the other cell. */
  async ask<C extends Call>(call: C, scope: Scope, input: Input<C>, hops = 0): Promise<Output<C>> {
    const cell = call.service === 'identity' ? null : scope.cell;
    if (call.service !== 'identity' && !cell) throw new Error(`${call.name} needs a cell`);

    const budgetMs = Math.min(
      call.deadlineMs,
      scope.deadline - performance.now() - REPLY_MARGIN_MS,
    );
    if (budgetMs <= 0) throw unavailable('the request ran out of time');
    const span = scope.traceparent ? startSpan(call.name, 'CLIENT', scope.traceparent) : undefined;
    const request = {
      origin: originOf(span ? { ...scope, traceparent: span.traceparent } : scope),
      organizationId: scope.organizationId,
      budgetMs,
      sentAt: Date.now(),
      input,
    };

    const reply = await this.breakerFor(call, cell)
      .fire(() => this.send(call, cell, request))
      .catch((err: unknown) => {
        span?.end({ 'canopy.outcome': 'no_reply' }, true);
        this.logger.warn(
          { err, requestId: scope.requestId, call: call.name, to: cell },
          'no reply',
        );
        throw unavailable(`the ${call.service} service is not answering`);
      });

    span?.end({ 'canopy.outcome': reply.ok ? 'ok' : reply.code }, false);
    if (!reply.ok && reply.elsewhere) {
      const { elsewhere } = reply;
      if (hops < MAX_HOPS && this.links.has(elsewhere))
        return this.ask(call, { ...scope, cell: elsewhere }, input, hops + 1);
      throw new Fenced('the organization has just been moved', elsewhere);
    }
    if (!reply.ok) throw new DomainError(reply.code, reply.detail);
    if (reply.deferred) scope.receipt.deferred = true;
    return reply.value as Output<C>;
  }

  /** Adds its connections and breakers to the process's metrics. */
  reportOnItself(): void {
    report('canopy_bus_connected', () =>
      [...this.links].map(([cell, link]) => [{ bus: cell ?? 'cluster' }, Number(link.isUp)]),
    );
    report('canopy_breaker_open', () =>
      [...this.breakers].map(([target, breaker]) => [{ target }, Number(breaker.opened)]),
    );
  }

  async close(): Promise<void> {
    for (const breaker of this.breakers.values()) breaker.shutdown();
    await Promise.all([...this.links.values()].map((link) => link.close()));
  }

  /** Rejects only when no reply came. A refusal is a reply, so it never trips the breaker. */
  private async send(call: Call, cell: string | null, data: Request): Promise<Reply> {
    const subject = callSubject(call, cell);
    // Nest's packet, over NATS's own request: that shares one inbox among all calls, and learns at
    // once when nobody is listening.
    const packet = JSON.stringify({ id: '1', pattern: subject, data });
    try {
      const connection = this.link(cell).require();
      const message = await connection.request(subject, packet, { timeout: data.budgetMs });
      return message.json<{ response: Reply }>().response;
    } catch (error) {
      if (error instanceof NatsError && error.code === (ErrorCode.MaxPayloadExceeded as string)) {
        return { ok: false, code: 'too_large', detail: 'The request is too large' };
      }
      throw error;
    }
  }

  private breakerFor({ service }: Call, cell: string | null): Breaker {
    const name = `${cell ?? 'cluster'}/${service}`;
    const breaker = this.breakers.get(name) ?? createBreaker(name, this.logger);
    this.breakers.set(name, breaker);
    return breaker;
  }
}
