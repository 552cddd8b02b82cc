import { Agent, request } from 'node:http';

/* `fetch` costs a test about as much processor time as the request costs the gateway. */

/** With a timeout, Node also heeds the server's, and drops an idle connection before the server does. */
const agent = new Agent({ keepAlive: true, timeout: 4_000 });

/** Text and bytes as they are, forms as a browser sends them, and anything else as JSON. */
export async function encode(body: unknown): Promise<{ type: string; bytes: Buffer } | undefined> {
  if (body === undefined) return undefined;
  if (body instanceof FormData || body instanceof URLSearchParams) {
    const form = new Response(body);
    return { type: form.headers.get('content-type'), bytes: Buffer.from(await form.arrayBuffer()) };
  }
  const bytes = Buffer.isBuffer(body)
    ? body
    : Buffer.from(typeof body === 'string' ? body : JSON.stringify(body));
  return { type: 'application/json', bytes };
}

/** One request and its whole answer. A redirect is not followed. */
export function exchange(
  method: string,
  url: string,
  given: Record<string, string>,
  body?: Buffer,
): Promise<{ status: number; headers: Headers; bytes: Buffer }> {
  const headers = { ...(body && { 'content-length': body.length }), ...given };
  return new Promise((resolve, reject) => {
    const outgoing = request(url, { method, headers, agent }, (incoming) => {
      const chunks: Buffer[] = [];
      incoming.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
      incoming.on('end', () => {
        const { statusCode: status, rawHeaders } = incoming;
        const headers = new Headers();
        for (let at = 0; at < rawHeaders.length; at += 2)
          headers.append(rawHeaders[at], rawHeaders[at + 1]);
        resolve({ status, headers, bytes: Buffer.concat(chunks) });
      });
    });
    outgoing.on('error', reject).end(body);
  });
}
