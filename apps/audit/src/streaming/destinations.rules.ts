import {
  assertValid,
  auditEventTypes,
  type AuditEvent,
  type Destination,
  type DestinationHeader,
} from '@canopy/contracts';
import { outboundUrlProblem } from '@canopy/host';
import { nameProblem, type OutboundRules } from '@canopy/policy';

/**
 * Matches the HTTP headers that an audit destination may not set, because Canopy sets them itself
 * or because they would change how the request is framed.
 */
const RESERVED_HEADER =
  /^(host|content-length|transfer-encoding|connection|upgrade|expect|te|trailer|keep-alive|webhook-.*|x-gitlab-(event-streaming-token|audit-event-type))$/i;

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
    destination_url: url !== undefined && outboundUrlProblem(url, rules),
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
