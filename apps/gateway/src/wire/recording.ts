import { LINK_PATHS } from '@canopy/contracts';
import { observe, startSpan, type Logger, type Span } from '@canopy/runtime';
import type { FastifyInstance, FastifyRequest } from 'fastify';

declare module 'fastify' {
  interface FastifyRequest {
    span: Span | undefined;
  }
}

const LINK_SECRET = new RegExp(`(${Object.values(LINK_PATHS).join('|')})/.*`);

/**
 * Returns the route's pattern, for use in metrics and traces. The actual path is never used,
 * because it would create a time series for each id, and can contain a secret.
 */
function routeOf(request: FastifyRequest): string {
  return request.routeOptions.url ?? 'unknown';
}

function isProbe({ url }: FastifyRequest): boolean {
  return url === '/-/liveness' || url === '/-/readiness';
}

/** Records a log line, a duration metric and a tracing span for each request. */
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
    // The logged path leaves out the query, which can contain a token or a password, and also the
    // secret in a link from an email.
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
