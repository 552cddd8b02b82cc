import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Logger } from '@canopy/runtime';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { GatewayConfiguration } from '../configuration/configuration';
import { MAX_BODY_BYTES, parseQuery, readBodies } from './bodies';
import { sendError } from './errors';
import { Listing } from './paging';
import { SCIM_PREFIX, SCIM_TYPE } from './protocols';
import { recordRequests } from './recording';
import { refuseUnreadable } from './unreadable';

/** The time that a client has to send a whole request. */
export const REQUEST_TIMEOUT_MS = 60_000;

export const MAX_PATH_PART = 2_048;

/** Logs and events keep this many characters of a request id. The response repeats all of it. */
export const MAX_LOGGED_REQUEST_ID = 200;

/** Returns the caller's `X-Request-Id` if it is safe to log and to send back. */
function givenRequestId({ headers }: IncomingMessage): string | undefined {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\x20-\x7e]+$/.test(given) ? given : undefined;
}

/**
 * Creates the HTTP server, which reads requests and writes responses by GitLab's conventions, so
 * that the routes need not know those conventions.
 */
export async function createAdapter(
  { baseUrl, trustedProxies, traced }: GatewayConfiguration,
  logger: Logger,
): Promise<FastifyAdapter> {
  const adapter = new FastifyAdapter({
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    genReqId: (request: IncomingMessage) =>
      givenRequestId(request)?.slice(0, MAX_LOGGED_REQUEST_ID) ?? randomUUID(),
    trustProxy: trustedProxies,
    // A request that arrives during a shutdown is still answered.
    return503OnClosing: false,
    routerOptions: {
      maxParamLength: MAX_PATH_PART,
      ignoreTrailingSlash: true,
      querystringParser: parseQuery,
    },
    frameworkErrors: (error: FastifyError, _request: FastifyRequest, reply: FastifyReply) =>
      sendError(reply, error, logger),
    clientErrorHandler: refuseUnreadable,
    skipMiddie: true,
  });
  const server = adapter.getInstance<FastifyInstance>();
  await readBodies(server);
  server.decorateRequest('scope', null);

  server.addHook('preSerialization', (request, reply, payload, done) => {
    if (!(payload instanceof Listing)) return done(null, payload);
    reply.headers(payload.headers(new URL(baseUrl + request.url)));
    done(null, payload.page.items);
  });

  server.addHook('onSend', (request, reply, payload, done) => {
    reply
      .header('x-request-id', givenRequestId(request.raw) ?? request.id)
      .header('x-content-type-options', 'nosniff');
    // Responses are marked private, because a shared cache does not know that the PRIVATE-TOKEN
    // header makes a response specific to one caller.
    if (!reply.hasHeader('cache-control')) reply.header('cache-control', 'private, no-cache');
    // The charset is dropped, because some clients compare the content type exactly.
    if (reply.getHeader('content-type') === 'application/json; charset=utf-8')
      reply.header(
        'content-type',
        request.url.startsWith(SCIM_PREFIX) ? SCIM_TYPE : 'application/json',
      );
    // The statuses 200, 201 and 204 promise that every later request sees the write. If a follow-up
    // of the write is still pending, the status becomes 202 instead.
    if (request.scope?.receipt.deferred && reply.statusCode < 300) reply.code(202);
    done(null, payload);
  });

  recordRequests(server, logger, { traced });
  return adapter;
}
