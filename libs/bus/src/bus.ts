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
  /** The file with the authority that signed the servers' certificates, if it is a private one. */
  readonly caFile?: string;
}

export function busOptions(variables: z.output<typeof BusVariables>): BusOptions {
  return {
    cluster: variables.CANOPY_CLUSTER_NATS_URL,
    cells: variables.CANOPY_CELL_NATS_URLS,
    streamReplicas: variables.CANOPY_STREAM_REPLICAS,
    caFile: variables.CANOPY_NATS_CA_FILE,
  };
}

/**
 * The time that a service subtracts from its outgoing calls' deadlines, so that it can still reply
 * before its own caller gives up.
 */
const REPLY_MARGIN_MS = 500;

const MAX_HOPS = 3;

/**
 * Sends typed calls to other services. Each call has a deadline, and each service in each cell has
 * a circuit breaker.
 */
export class Bus {
  readonly cells: readonly string[];
  private readonly links = new Map<string | null, Link>();
  private readonly breakers = new Map<string, Breaker>();

  constructor(
    process: string,
    { cluster, cells, ...options }: BusOptions,
    private readonly logger: Logger,
  ) {
    this.cells = cells.map(([name]) => name);
    this.links.set(null, new Link('the cluster', cluster, process, logger, options));
    for (const [name, url] of cells)
      this.links.set(name, new Link(name, url, process, logger, options));
  }

  /** Returns the connection to a cell's NATS server, or to the cluster's if `cell` is null. */
  link(cell: string | null): Link {
    const link = this.links.get(cell);
    if (!link) throw unavailable(`this process has no address for ${cell}`);
    return link;
  }

  /**
   * Sends a call and returns its reply. If the organization has moved, the call is repeated in the
   * new cell, provided that this process can reach that cell.
   */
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
      guardFacts: call.service === 'namespace' ? scope.guardFacts : undefined,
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

  /** Adds the state of the bus's connections and circuit breakers to the process's metrics. */
  reportOnItself(): void {
    report('canopy_bus_connected', () =>
      [...this.links].map(([cell, link]) => [{ bus: cell ?? 'cluster' }, Number(link.isUp)]),
    );
    report('canopy_breaker_open', () =>
      [...this.breakers].map(([target, breaker]) => [{ target }, Number(!breaker.closed)]),
    );
  }

  async close(): Promise<void> {
    for (const breaker of this.breakers.values()) breaker.shutdown();
    await Promise.all([...this.links.values()].map((link) => link.close()));
  }

  /**
   * Sends one request, and rejects only when no reply came. A service's refusal is a reply, so it
   * never opens the circuit breaker.
   */
  private async send(call: Call, cell: string | null, data: Request): Promise<Reply> {
    const subject = callSubject(call, cell);
    // The message has Nest's packet format, but Nest's client would not notice at once that no
    // service is listening.
    const packet = JSON.stringify({ id: '1', pattern: subject, data });
    try {
      const reply = await this.link(cell).request(call.service, subject, packet, data.budgetMs);
      return (JSON.parse(reply) as { response: Reply }).response;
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
