import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { freePort } from '../support/stack';

/** A fixed address in front of whichever server is the primary, as a managed database has. */
export class Endpoint {
  port: number;
  private readonly sockets = new Set<Socket>();
  private readonly silencers = new Set<() => void>();
  private readonly server = createServer({ noDelay: true }, (client) => this.forward(client));

  constructor(public target: number) {}

  async start(host = '127.0.0.1') {
    this.port = await freePort();
    await once(this.server.listen(this.port, host), 'listening');
    return this;
  }

  /** Stops forwarding on the open connections without closing them, as when a host loses power. */
  silence() {
    for (const silence of this.silencers) silence();
  }

  stop() {
    this.server.close();
    for (const socket of this.sockets) socket.destroy();
  }

  private forward(client: Socket) {
    const server = connect({ port: this.target, host: '127.0.0.1', noDelay: true });
    const silence = () => {
      this.silencers.delete(silence);
      client.unpipe().resume();
      server.unpipe().destroy();
    };
    this.silencers.add(silence);
    for (const [from, to] of [
      [client, server],
      [server, client],
    ]) {
      this.sockets.add(from);
      from.on('error', () => {}).pipe(to);
      from.on('close', () => {
        this.sockets.delete(from);
        if (this.silencers.delete(silence)) to.end();
      });
    }
  }
}
