import { isIP } from 'node:net';
import type { Bus } from '@canopy/bus';
import {
  assertValid,
  auditEventTypes,
  readInstanceSettings,
  type AuditEvent,
  type Destination,
  type DestinationHeader,
  type Scope,
} from '@canopy/contracts';

import { mayConnectTo, nameProblem, type OutboundRules } from '@canopy/policy';

export const NOT_PUBLIC =
  'is a private, loopback or link-local address, which the administrator has not allowed';

/**
 * Matches the HTTP headers that an audit destination may not set, because Canopy sets them itself
 * or because they would change how the request is framed.
 */
const RESERVED_HEADER =
  /^(host|content-length|transfer-encoding|connection|upgrade|expect|te|trailer|keep-alive|webhook-.*|x-gitlab-(event-streaming-token|audit-event-type))$/i;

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

export function isLocalhost(hostname: string): boolean {
  return /(^|\.)localhost\.?$/.test(hostname);
}

/**
 * Returns what is wrong with a destination's URL, or null. This early check catches only obvious
 * cases. A host name is resolved and checked later, each time a delivery connects.
 */
function urlProblem(text: string, rules: OutboundRules): string | null {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (!url || !/^https?:$/.test(url.protocol)) return 'must be an http:// or https:// URL';
  const ipAddress = isLocalhost(url.hostname) ? '127.0.0.1' : literalIpAddress(url);
  return ipAddress === null || mayConnectTo(ipAddress, rules) ? null : NOT_PUBLIC;
}

function headerProblem({ key, value }: DestinationHeader): string | null {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(key)) return `has a key that is not a header name: ${key}`;
  if (RESERVED_HEADER.test(key)) return `cannot set ${key}`;
  return /^[\x20-\x7e]*$/.test(value) ? null : `has a value for ${key} that is not printable ASCII`;
}

export function assertValidSettings(settings: Partial<Destination>, rules: OutboundRules): void {
  const { name, url, headers, eventTypes, verificationToken } = settings;
  const unknownType = eventTypes?.find((type) => !auditEventTypes().includes(type));
  assertValid({
    name: name !== undefined && nameProblem(name),
    destination_url: url !== undefined && urlProblem(url, rules),
    headers: headers?.map(headerProblem).find(Boolean),
    event_type_filters: unknownType !== undefined && `has an unknown type: ${unknownType}`,
    verification_token:
      verificationToken !== undefined &&
      !/^[\x21-\x7e]{16,24}$/.test(verificationToken) &&
      'must be 16 to 24 printable ASCII characters',
  });
}

export function passesFilters(
  { eventTypes, namespacePath }: Pick<Destination, 'eventTypes' | 'namespacePath'>,
  { eventType, data }: AuditEvent,
): boolean {
  if (eventTypes.length > 0 && !eventTypes.includes(eventType)) return false;
  if (namespacePath === null) return true;
  const { type, path } = data.entity;
  return (
    type !== 'Organization' &&
    `${path}/`.toLowerCase().startsWith(`${namespacePath}/`.toLowerCase())
  );
}
