import { LINK_PATHS } from '@canopy/contracts';
import { observe, startSpan, type Logger, type Span } from '@canopy/runtime';
import type { FastifyInstance, FastifyRequest } from 'fastify';

declare module 'fastify' {
  interface FastifyRequest {
    span: Span | undefined;
  }
}

const LINK_SECRET = new RegExp(`(${Object.values(LINK_PATHS).join('|')})/.*`);

/** The pattern, never the path: that would be a series for each id, and can hold a secret. */
function routeOf(request: FastifyRequest): string {
  return request.routeOptions.url ?? 'unknown';
}

function isProbe({ url }: FastifyRequest): boolean {
  return url === '/-/liveness' || url === '/-/readiness';
}

/** Gives each request its log line, its place in the metrics, and its span. */
export function recordRequests(
  server: FastifyInstance,
  logger: Logger,
  { traced }: { traced: boolean },
): void {
  server.decorateRequest('span', undefined);
  if (traced)
    server.addHook('onRequest', (request, _reply, done) => {
      const { traceparent } = request.headers;
      if (!isProbe(request))
        request.span = startSpan(
          `${request.method} ${routeOf(request)}`,
          'SERVER',
          traceparent?.toString(),
        );
      done();
    });

  server.addHook('onResponse', (request, { statusCode: status, elapsedTime }, done) => {
    const { id: requestId, method } = request;
    // The query is left out, since it can hold a token or a password. So is the secret of a mailed link.
    const path = request.url.replace(/\?.*/s, '').replace(LINK_SECRET, '$1/…');
    const entry = {
      requestId,
      method,
      path,
      status,
      ms: Math.round(elapsedTime),
      userId: request.scope?.actor?.id,
    };
    if (isProbe(request)) {
      logger.debug(entry, 'request');
      return done();
    }
    const route = routeOf(request);
    logger.info(entry, 'request');
    observe('canopy_request_duration_seconds', { method, route, status }, elapsedTime);
    request.span?.end(
      {
        'http.request.method': method,
        'http.route': route,
        'http.response.status_code': status,
        'canopy.request_id': requestId,
      },
      status >= 500,
    );
    done();
  });
}
