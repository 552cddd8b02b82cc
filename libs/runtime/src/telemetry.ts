import { once } from 'node:events';
import { createServer } from 'node:http';
import type { z } from 'zod';
import { startMetrics } from './metrics';
import { listenError } from './process';
import { startTracing } from './tracing';
import type { ProcessVariables } from './variables';

async function serveProbes(
  address: { host: string; port: number },
  assertReady: () => Promise<unknown>,
  metrics: () => Promise<string>,
): Promise<void> {
  const server = createServer((request, response) => {
    const answer = (status: number, body: object): void => {
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    };
    const fail = ({ message }: Error): void => answer(503, { status: 'failed', message });
    switch (request.url?.split('?')[0]) {
      case '/-/liveness':
        return answer(200, { status: 'ok' });
      case '/-/readiness':
        return void assertReady().then(() => answer(200, { status: 'ok' }), fail);
      case '/metrics':
        return void metrics().then(
          (text) =>
            response
              .writeHead(200, { 'content-type': 'text/plain; version=0.0.4; charset=utf-8' })
              .end(text),
          fail,
        );
      default:
        return answer(404, { error: '404 Not Found' });
    }
  });
  await once(server.listen(address), 'listening').catch((error: unknown) => {
    throw listenError(error, address.port);
  });
}

/**
 * Serves probes and metrics on their own port, and starts tracing, each only if it is configured.
 * Returns a function to await at shutdown.
 */
export async function startTelemetry(
  variables: z.output<typeof ProcessVariables>,
  process: { service: string; cell: string | null },
  assertReady: () => Promise<unknown>,
): Promise<() => Promise<void>> {
  const { CANOPY_HOST: host, CANOPY_PROBE_PORT: port } = variables;
  if (port) await serveProbes({ host, port }, assertReady, startMetrics(process));
  return startTracing(variables, process);
}
