import type { ServerInfo } from 'nats';
import { NodeTransport } from 'nats/lib/src/node_transport';

/** A NATS transport that closes its socket even if the server has not sent its greeting yet. */
export class ClosingTransport extends NodeTransport {
  private isAbandoned = false;

  override close(error?: Error): Promise<void> {
    if (!this.connected) {
      this.isAbandoned = true;
      this.socket?.destroy();
    }
    return super.close(error);
  }

  /**
   * Waits for the server's greeting. A socket may finish connecting only after its attempt was
   * abandoned, and rejecting here makes nats destroy that socket.
   */
  override peekInfo(): Promise<ServerInfo> {
    return this.isAbandoned ? Promise.reject(new Error('The dial was given up')) : super.peekInfo();
  }
}
