import { createHmac } from 'node:crypto';
import type { Resolver } from 'node:dns/promises';
import http from 'node:http';
import https from 'node:https';
import { auditEventEntity, type AuditEvent } from '@canopy/contracts';
import { guardedLookup, literalIpAddress, NOT_PUBLIC } from '@canopy/host';
import { mayConnectTo, type OutboundRules } from '@canopy/policy';
import type { Sealed } from '../stores/destinations.store';

export const TIMEOUT_MS = 10_000;

/**
 * Builds the JSON body that streams an audit entry. The body has the same fields as the REST API,
 * but its id is a string and some of the details are repeated at the top level.
 */
function bodyOf(entry: AuditEvent): string {
  const entity = auditEventEntity(entry);
  const { author_name, entity_path, ip_address, target_id, target_type, target_details } =
    entity.details;
  return JSON.stringify({
    ...entity,
    id: String(entity.id),
    author_name,
    entity_path,
    ip_address,
    target_id,
    target_type,
    target_details,
  });
}

/** Builds the headers that sign a delivery, as the Standard Webhooks specification defines them. */
function signature(secret: string, id: number, body: string): Record<string, string> {
  const timestamp = String(Math.floor(Date.now() / 1_000));
  const signed = createHmac('sha256', Buffer.from(secret.slice('whsec_'.length), 'base64')).update(
    `${id}.${timestamp}.${body}`,
  );
  return {
    'webhook-id': String(id),
    'webhook-timestamp': timestamp,
    'webhook-signature': `v1,${signed.digest('base64')}`,
  };
}

/**
 * Posts one audit entry to a destination, and rejects unless the response has a 2xx status. The
 * error's message is shown to the organization's Owners.
 */
export function post(
  destination: Sealed,
  entry: AuditEvent,
  {
    rules,
    resolver,
    stopping,
  }: { rules: OutboundRules; resolver: Resolver; stopping: AbortSignal },
): Promise<void> {
  const url = new URL(destination.url);
  const ipAddress = literalIpAddress(url);
  if (ipAddress !== null && !mayConnectTo(ipAddress, rules))
    return Promise.reject(new Error(`The host ${NOT_PUBLIC}`));

  const body = bodyOf(entry);
  const custom = destination.headers
    .filter(({ active }) => active)
    .map(({ key, value }) => [key.toLowerCase(), value] as const);
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'Canopy',
    ...Object.fromEntries(custom),
    'x-gitlab-event-streaming-token': destination.verificationToken,
    'x-gitlab-audit-event-type': entry.eventType,
    ...signature(destination.signingSecret, entry.id, body),
  };

  return new Promise((resolve, reject) => {
    // Without an HTTP agent, each delivery opens its own connection, so the destination's IP
    // address is checked against the outbound rules every time.
    const options = {
      method: 'POST',
      headers,
      agent: false,
      lookup: guardedLookup(resolver, rules),
      signal: stopping,
    };
    const request = (url.protocol === 'https:' ? https : http).request(url, options, (response) => {
      const status = response.statusCode ?? 0;
      response.destroy();
      if (status >= 200 && status < 300) resolve();
      else
        reject(
          new Error(
            `It answered ${status}${status >= 300 && status < 400 ? ', and redirects are not followed' : ''}`,
          ),
        );
    });
    const timer = setTimeout(
      () => request.destroy(new Error('It did not answer within 10 s')),
      TIMEOUT_MS,
    );
    request
      .on('close', () => {
        clearTimeout(timer);
        // If the server replies with 101 Switching Protocols, Node emits neither a response nor an
        // error, and only closes the request.
        reject(new Error('It closed the connection without an answer'));
      })
      .on('error', reject)
      .end(body);
  });
}
