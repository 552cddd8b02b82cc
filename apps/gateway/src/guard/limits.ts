import { DomainError, unavailable, type Authentication } from '@canopy/contracts';
import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import ipaddr from 'ipaddr.js';
import { LRUCache } from 'lru-cache';
import { GatewayConfiguration } from '../configuration/configuration';
import type { RouteDeclaration } from '../scoping/route';

export const WINDOW_SECONDS = 60;
export const MAX_IN_FLIGHT = 4_096;
export const MAX_IN_FLIGHT_PER_CALLER = 512;

/**
 * Returns the network by which an IP address is rate-limited. An IPv6 address counts as its whole
 * /64, because one client usually controls all of that range.
 */
function networkOf(ip: string): string {
  if (!ip.includes(':') || !ipaddr.isValid(ip)) return ip;
  const ipAddress = ipaddr.process(ip);
  return ipAddress instanceof ipaddr.IPv6
    ? ipAddress.parts.slice(0, 4).join(':')
    : ipAddress.toString();
}

/**
 * Returns true if another service is asking for a decision with an `authorize` token. Such requests
 * are exempt from the limits per caller. Every request on the platform waits for a decision, so
 * refusing them would turn one user's flood into an outage for everyone.
 */
function isServiceDecision(caller: Authentication | null, { scopes }: RouteDeclaration): boolean {
  return (
    scopes !== 'any' &&
    !!scopes?.includes('authorize') &&
    !!caller?.token.scopes.includes('authorize')
  );
}

/**
 * Limits request rates and concurrent requests, so that one caller cannot use up the gateway. Each
 * gateway process counts in its own memory, so the limits need no network call.
 */
@Injectable()
export class Limits {
  private readonly counts = new LRUCache<string, { window: number; count: number }>({
    max: 100_000,
  });
  private readonly inFlight = new Map<string, number>();
  private allInFlight = 0;

  constructor(private readonly configuration: GatewayConfiguration) {}

  /**
   * Refuses the request if the gateway already has too many requests in flight. The guard calls
   * this method first, before it asks any service for anything.
   */
  admit(reply: FastifyReply): void {
    if (this.allInFlight >= MAX_IN_FLIGHT) throw unavailable('the gateway is overloaded');
    this.allInFlight++;
    whenOver(reply, () => this.allInFlight--);
  }

  /**
   * Counts the request against the caller's rate limit and concurrency limit. A request with no
   * credentials, or with a bad token, is counted against its IP address.
   */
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

  /**
   * Counts a request in the caller's one-minute window. The window starts with the caller's first
   * request, so that throttled callers are not all released at the same moment.
   */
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
