import { deferred, type Deferred } from 'nats';
import type { Server } from 'nats/lib/nats-base-client/core';
import { ProtocolHandler } from 'nats/lib/nats-base-client/protocol';
import { nodeResolveHost } from 'nats/lib/src/node_transport';
import { ClosingTransport } from './transport';

/** The protocol handler of nats, retyped because its typings mark `prepare` as private. */
const OverridableHandler = ProtocolHandler as new (
  ...parameters: ConstructorParameters<typeof ProtocolHandler>
) => Omit<ProtocolHandler, 'prepare' | '_doDial'> & { _doDial(server: Server): Promise<void> };

/**
 * The protocol handler of one NATS connection. The base class takes its transport and its DNS
 * resolver from a setting that the whole process shares, so this class supplies both itself.
 */
export class ClosingProtocolHandler extends OverridableHandler {
  /** Prepares a connection attempt just as nats does, but with a `ClosingTransport`. */
  prepare(): Deferred<void> {
    this.info = undefined;
    this.resetOutbound();

    const pong = deferred<void>();
    // The attempt can fail before nats awaits this promise, which must not crash the process.
    pong.catch(() => {});
    this.pongs.unshift(pong);
    this.connectError = (error) => pong.reject(error ?? new Error('NATS refused the connection'));

    this.transport = new ClosingTransport();
    void this.transport.closed().then(async () => {
      this.connected = false;
      if (!this.isClosed()) await this.disconnected(this.transport.closeError ?? this.lastError);
    });
    return pong;
  }

  /** Tries each IP address of the server's host name until one connects, just as nats does. */
  override async _doDial(server: Server): Promise<void> {
    const randomize = !this.options.noRandomize;
    let lastError: unknown;
    for (const resolved of await server.resolve({ fn: nodeResolveHost, randomize })) {
      try {
        return await super._doDial(resolved);
      } catch (error) {
        lastError = error;
      }
    }
    throw lastError;
  }
}
