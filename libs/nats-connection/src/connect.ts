import type { ConnectionOptions, NatsConnection } from 'nats';
import { NatsConnectionImpl } from 'nats/lib/nats-base-client/nats';
import { ClosingProtocolHandler } from './protocol';

/** Connects like `connect` of nats, but closes the socket of every attempt that times out. */
export async function connect(
  options: Omit<ConnectionOptions, 'resolve'>,
): Promise<NatsConnection> {
  // The typings of nats mark this constructor as private. `resolve` is turned off because
  // `ClosingProtocolHandler` resolves host names itself.
  const connection = Reflect.construct(NatsConnectionImpl, [
    { ...options, resolve: false },
  ]) as NatsConnectionImpl;
  const protocol = new ClosingProtocolHandler(connection.options, connection);
  await protocol.dialLoop();
  connection.protocol = protocol as unknown as NatsConnectionImpl['protocol'];
  void forwardStatus(connection);
  return connection;
}

/** Passes disconnections, reconnections and errors on to the callers of `connection.status()`. */
async function forwardStatus(connection: NatsConnectionImpl): Promise<void> {
  for await (const status of connection.protocol.status())
    for (const listener of connection.listeners) listener.push(status);
}
