import { NodeTransport } from 'nats/lib/src/node_transport';

let isMended = false;

/**
 * When a server takes the connection and says nothing, nats 2 gives up and leaves the socket open. If that server
 * wakes, each such socket ends and passes for the live one. The client is then connected several times over, and
 * NATS refuses every reply that it sends on another connection than the call came by.
 */
export function closeAbandonedDials(): void {
  if (isMended) return;
  isMended = true;

  const abandoned = new WeakSet<NodeTransport>();
  const { prototype } = NodeTransport;
  // eslint-disable-next-line @typescript-eslint/unbound-method -- each is called with its transport
  const { close, peekInfo } = prototype;

  prototype.close = function (this: NodeTransport, error?: Error): Promise<void> {
    if (!this.connected) {
      abandoned.add(this);
      this.socket?.destroy();
    }
    return close.call(this, error);
  };
  // The socket may connect only after that.
  prototype.peekInfo = function (this: NodeTransport): ReturnType<NodeTransport['peekInfo']> {
    return abandoned.has(this)
      ? Promise.reject(new Error('The dial was given up'))
      : peekInfo.call(this);
  };
}
