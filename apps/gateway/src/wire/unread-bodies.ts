import type { IncomingMessage } from 'node:http';
import { Socket } from 'node:net';

/** The server discards the rest of a refused body for this long at most. */
export const MAX_DISCARD_MS = 30_000;

/** A connection that is due to close waits this long for the next bytes of a refused body. */
const IDLE_MS = 2_000;

/**
 * Discards the rest of a request that is refused before its whole body has arrived. The response
 * is sent at once, but the connection stays open until the client has stopped sending. Closing it
 * with bytes unread would reset it, and the client would see that reset instead of the response.
 */
export function discardUnreadBody(request: IncomingMessage): void {
  const { socket } = request;
  if (request.complete || !(socket instanceof Socket) || socket.destroyed) return;

  const deadline = setTimeout(() => socket.destroy(), MAX_DISCARD_MS).unref();
  let idle: NodeJS.Timeout | undefined;
  // Node calls `destroySoon` after it has written the last response of a connection.
  const close = socket.destroySoon.bind(socket);
  socket.destroySoon = () => void (idle = setTimeout(close, IDLE_MS).unref());

  const finish = (): void => {
    clearTimeout(deadline);
    clearTimeout(idle);
    socket.off('close', finish).destroySoon = close;
    if (idle) close();
  };
  socket.once('close', finish);
  request.unpipe();
  request
    .on('data', () => idle?.refresh())
    .once('end', finish)
    .resume();
}
