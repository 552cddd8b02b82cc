import { DomainError, unavailable, type Authentication } from '@canopy/contracts';
import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import ipaddr from 'ipaddr.js';
import { LRUCache } from 'lru-cache';
import { GatewayConfiguration } from '../configuration/configuration';
import type { RouteDeclaration } from '../scoping/route';

const WINDOW_SECONDS = 60;
const MAX_IN_FLIGHT = 4_096;
const MAX_IN_FLIGHT_PER_CALLER = 512;

/** One holder of an IPv6 address has its whole /64. */
function networkOf(ip: string): string {
  if (!ip.includes(':') || !ipaddr.isValid(ip)) return ip;
  const ipAddress = ipaddr.process(ip);
  return ipAddress instanceof ipaddr.IPv6
    ? ipAddress.parts.slice(0, 4).join(':')
    : ipAddress.toString();
}

/** Every request on the platform waits for these, so refusing them would spread one user's flood to all. */
function isServiceDecision(caller: Authentication | null, { scopes }: RouteDeclaration): boolean {
  return (
    scopes !== 'any' &&
    !!scopes?.includes('authorize') &&
    !!caller?.token.scopes.includes('authorize')
  );
}

/** Keeps one caller from taking the gateway. Each gateway counts by itself, so this costs no hop. */
@Injectable()
export class Limits {
  private readonly counts = new LRUCache<string, { window: number; count: number }>({
    max: 100_000,
  });
  private readonly inFlight = new Map<string, number>();
  private allInFlight = 0;

  constructor(private readonly configuration: GatewayConfiguration) {}

  /** Before anything is asked of a service. */
  admit(reply: FastifyReply): void {
    if (this.allInFlight >= MAX_IN_FLIGHT) throw unavailable('the gateway is overloaded');
    this.allInFlight++;
    whenOver(reply, () => this.allInFlight--);
  }

  /** With no caller, and so also for a bad token, the address is what counts. */
  charge(reply: FastifyReply, caller: Authentication | null, route: RouteDeclaration): void {
    if (isServiceDecision(caller, route)) return;
    const { perToken, perIpAddress } = this.configuration.rateLimits;
    const key = caller
      ? caller.token.id === null
        ? `account ${caller.actor.id}`
        : `token ${caller.token.id}`
      : `address ${networkOf(reply.request.ip)}`;
    const [name, limit] = caller
      ? ['throttle_authenticated_api', perToken]
      : ['throttle_unauthenticated_api', perIpAddress];
    if (limit > 0) this.count(reply, key, name, limit);

    const inFlight = this.inFlight.get(key) ?? 0;
    if (inFlight >= MAX_IN_FLIGHT_PER_CALLER)
      throw unavailable('this caller has too many requests under way');
    this.inFlight.set(key, inFlight + 1);
    whenOver(reply, () => {
      const left = (this.inFlight.get(key) ?? 1) - 1;
      if (left > 0) this.inFlight.set(key, left);
      else this.inFlight.delete(key);
    });
  }

  /** A caller's minute begins with their first request, so callers are not all let loose at one moment. */
  private count(reply: FastifyReply, key: string, name: string, limit: number): void {
    const now = Math.floor(Date.now() / 1_000);
    let tally = this.counts.get(key);
    if (!tally || now >= tally.window + WINDOW_SECONDS)
      this.counts.set(key, (tally = { window: now, count: 0 }));
    const reset = tally.window + WINDOW_SECONDS;
    reply.headers({
      'ratelimit-name': name,
      'ratelimit-limit': limit,
      'ratelimit-observed': ++tally.count,
      'ratelimit-remaining': Math.max(limit - tally.count, 0),
      'ratelimit-reset': reset,
    });
    if (tally.count <= limit) return;
    reply.headers({
      'retry-after': reset - now,
      'ratelimit-resettime': new Date(reset * 1_000).toUTCString(),
    });
    throw new DomainError(
      'throttled',
      'This endpoint has been requested too many times. Try again later',
    );
  }
}

function whenOver({ raw }: FastifyReply, release: () => unknown): void {
  if (raw.closed) release();
  else raw.once('close', release);
}
