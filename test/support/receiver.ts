import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { Json } from './client';

/** An HTTP server on loopback that keeps what it is sent. */
export class Receiver {
  readonly received: { headers: IncomingHttpHeaders; text: string; body: Json }[] = [];
  answer: (response: ServerResponse) => unknown = (response) => response.end();
  url: string;

  private readonly server = createServer(async (request, response) => {
    const text = Buffer.concat(await request.toArray()).toString();
    this.received.push({ headers: request.headers, text, body: JSON.parse(text) });
    this.answer(response);
  });

  async start() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${this.server.address()['port']}/in`;
    return this;
  }

  stop() {
    this.server.close().closeAllConnections();
  }
}
