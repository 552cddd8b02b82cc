import { maxHeaderSize, STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { ERRORS, type ErrorCode } from '@canopy/contracts';

/**
 * After refusing an unreadable request, the server keeps the socket open for this long. Closing it
 * with bytes unread would reset the connection, and the client might never see the response.
 */
const LINGER_MS = 1_000;

const CAUSES: Record<string, [ErrorCode, body: object]> = {
  HPE_HEADER_OVERFLOW: [
    'headers_too_large',
    { message: `The URL and headers are longer than ${maxHeaderSize / 1024} KB` },
  ],
  ERR_HTTP_REQUEST_TIMEOUT: ['too_slow', { message: 'The request took too long to arrive' }],
};

/**
 * Responds to input that Node could not read as an HTTP request. Fastify's own response lacks
 * `Connection: close`, so clients would send their next request on a connection that is closing.
 */
export function refuseUnreadable({ code: cause }: { code: string }, socket: Socket): void {
  if (socket.writableEnded) return;
  if (!socket.writable) return void socket.destroy();

  const [code, content] = CAUSES[cause] ?? [
    'malformed_request',
    { error: 'The request is not valid HTTP' },
  ];
  const [status] = ERRORS[code];
  const body = JSON.stringify(content);
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    'Connection: close',
    'Content-Type: application/json',
    `Content-Length: ${body.length}`,
    `X-Error-Code: ${code}`,
  ];
  socket.end(`${head.join('\r\n')}\r\n\r\n${body}`);
  setTimeout(() => socket.destroy(), LINGER_MS).unref();
}
