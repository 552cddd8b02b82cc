import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { listenError } from './process';

/** Serves `/-/liveness` and `/-/readiness` for a process that has no other use for HTTP. */
export async function serveProbes(
  address: { host: string; port: number },
  assertReady: () => Promise<unknown>,
): Promise<Server> {
  const server = createServer((request, response) => {
    const answer = (status: number, body: object): void => {
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    };
    if (request.url === '/-/liveness') return answer(200, { status: 'ok' });
    if (request.url !== '/-/readiness') return answer(404, { error: '404 Not Found' });
    assertReady().then(
      () => answer(200, { status: 'ok' }),
      (error: Error) => answer(503, { status: 'failed', message: error.message }),
    );
  });
  await once(server.listen(address), 'listening').catch((error: unknown) => {
    throw listenError(error, address.port);
  });
  return server;
}
