import { lookup, type Resolver } from 'node:dns/promises';
import { isIP, type LookupFunction } from 'node:net';
import type { Bus } from '@canopy/bus';
import { readInstanceSettings, type Scope } from '@canopy/contracts';
import { mayConnectTo, type OutboundRules } from '@canopy/policy';
import { gatherRecords } from '@canopy/runtime';

/* The guard on every request that Canopy sends to a URL which an Owner chose. */

export const NOT_PUBLIC =
  'is a private, loopback or link-local address, which the administrator has not allowed';

export async function outboundRules(bus: Bus, scope: Scope): Promise<OutboundRules> {
  const settings = await bus.ask(readInstanceSettings, scope, null);
  return {
    allowLocal: settings.allow_local_requests_from_web_hooks_and_services,
    allowed: settings.outbound_local_requests_whitelist,
  };
}

/** Returns a URL's host if that host is an IP address, or null if it is a host name. */
export function literalIpAddress({ hostname }: URL): string | null {
  const host = hostname.replace(/^\[|\]$/g, '');
  return isIP(host) ? host : null;
}

function isLocalhost(hostname: string): boolean {
  return /(^|\.)localhost\.?$/.test(hostname);
}

/**
 * Returns what is wrong with a URL, or null. This early check catches only obvious
 * cases. A host name is resolved and checked later, each time a request connects.
 */
export function outboundUrlProblem(text: string, rules: OutboundRules): string | null {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (!url || !/^https?:$/.test(url.protocol)) return 'must be an http:// or https:// URL';
  const ipAddress = isLocalhost(url.hostname) ? '127.0.0.1' : literalIpAddress(url);
  return ipAddress === null || mayConnectTo(ipAddress, rules) ? null : NOT_PUBLIC;
}

async function ipAddressesOf(
  resolver: Resolver,
  hostname: string,
  { allowLocal, allowed }: OutboundRules,
): Promise<string[]> {
  if (isLocalhost(hostname)) return ['127.0.0.1', '::1'];
  const { records, failed } = await gatherRecords([
    resolver.resolve4(hostname),
    resolver.resolve6(hostname),
  ]);
  if (records.length > 0) return records;
  if (failed) throw new Error('DNS gave no answer about the host');
  // The hosts file and DNS search domains name private machines, so the system's resolver is used
  // only if the administrator has allowed some requests to the local network.
  if (!allowLocal && allowed.length === 0) throw new Error('The host is not in DNS');
  return (await lookup(hostname, { all: true })).map(({ address }) => address);
}

/**
 * Builds a DNS lookup that returns only the IP addresses that the outbound rules allow. The socket
 * connects only to those IP addresses, so a host name cannot be pointed elsewhere between the check
 * and the connection (DNS rebinding).
 */
export function guardedLookup(resolver: Resolver, rules: OutboundRules): LookupFunction {
  return (hostname, options, callback) => {
    ipAddressesOf(resolver, hostname, rules).then(
      (found) => {
        const allowed = found
          .filter((address) => mayConnectTo(address, rules))
          .map((address) => ({ address, family: isIP(address) }));
        const [first] = allowed;
        if (!first) return callback(new Error(`The host ${NOT_PUBLIC}`), []);
        return options.all ? callback(null, allowed) : callback(null, first.address, first.family);
      },
      (error: Error) => callback(error, []),
    );
  };
}
