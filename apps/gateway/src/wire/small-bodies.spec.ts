import 'reflect-metadata';
import { AsyncResource } from 'node:async_hooks';
import { once } from 'node:events';
import { Agent, request, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { FastifyInstance } from 'fastify';
import { FILE_ROUTES, MAX_BODY_BYTES } from './bodies';
import { sendError } from './errors';
import { createAdapter } from './server';
import { MAX_SMALL_BODY_BYTES } from './small-bodies';

const FAST = 'application/json';
/** The fast path leaves a content type with an unknown parameter to Fastify's parser. */
const ORDINARY = 'application/json; path=ordinary';

const logger = { debug() {}, info() {}, warn() {}, error: jest.fn() };
const agent = new Agent({ keepAlive: true });
const bind = jest.spyOn(AsyncResource.prototype, 'bind');
let server: FastifyInstance;
let onError = (_error: unknown): void => {};

beforeAll(async () => {
  const adapter = await createAdapter({ baseUrl: 'http://canopy.test' } as never, logger as never);
  server = adapter.getInstance();
  server.setErrorHandler((error, _request, reply) => {
    sendError(reply, error, logger as never);
    onError(error);
  });
  FILE_ROUTES.set('POST /file', 'buffer');
  for (const url of ['/echo', '/file'])
    server.route({ method: ['GET', 'POST'], url, handler: ({ body }) => ({ body }) });
  await server.listen({ host: '127.0.0.1', port: 0 });
});

afterAll(async () => {
  bind.mockRestore();
  agent.destroy();
  await server.close();
});

function open(type: string, length: number, route = 'POST /echo') {
  const [method, path] = route.split(' ');
  const { port } = server.server.address() as AddressInfo;
  const headers = { 'content-type': type, 'content-length': length, 'x-request-id': 'test' };
  return request({ host: '127.0.0.1', port, method, path, headers, agent });
}

/** Sends the body in two pieces, and reports whether Fastify's parser ran for it. */
async function send(type: string, content: string | Buffer, route?: string) {
  const body = Buffer.from(content);
  bind.mockClear();
  const outgoing = open(type, body.length, route);
  outgoing.write(body.subarray(0, 7));
  setTimeout(() => outgoing.end(body.subarray(7)), 5);
  const [response] = (await once(outgoing, 'response')) as [IncomingMessage];
  const headers = { ...response.headers, date: undefined };
  const answer = { status: response.statusCode, headers, body: await text(response) };
  return { answer, parserRan: bind.mock.calls.length > 0 };
}

const jsonOfSize = (bytes: number) => `{"a":"${'x'.repeat(bytes - 8)}"}`;

test.each([
  ['an object', '{"subject":{"type":"user","id":"1"}}', 200],
  ['a character that is split between two pieces', '{"a":"é"}', 200],
  ['a byte-order mark', '\ufeff{"a":1}', 200],
  ['only white space', ' \n', 200],
  ['the key __proto__', '{"__proto__":{"a":1}}', 200],
  ['the largest small body', jsonOfSize(MAX_SMALL_BODY_BYTES), 200],
  ['broken JSON', '{"a":1,}', 400],
  ['an array', '[1]', 400],
  ['null', 'null', 400],
  ['bytes that are not UTF-8', Buffer.from([0x7b, 0xff, 0x7d]), 400],
])("the fast path answers as Fastify's parser does for %s", async (_name, body, status) => {
  const ordinary = await send(ORDINARY, body);
  expect([ordinary.parserRan, ordinary.answer.status]).toEqual([true, status]);
  for (const type of [FAST, 'application/json; charset=UTF-8'])
    expect(await send(type, body)).toEqual({ answer: ordinary.answer, parserRan: false });
});

test.each([
  ['an empty body', '', 'POST /echo'],
  ['a larger body', jsonOfSize(MAX_SMALL_BODY_BYTES + 1), 'POST /echo'],
  ['a file that is labelled as JSON', 'name,role', 'POST /file'],
  ['the body of a GET', '{broken', 'GET /echo'],
])('the fast path leaves %s to Fastify', async (_name, body, route) => {
  const ordinary = await send(ORDINARY, body, route);
  expect(ordinary.answer.status).toBe(200);
  expect(await send(FAST, body, route)).toEqual(ordinary);
});

test('a body over the limit is refused before it is sent', async () => {
  const outgoing = open(FAST, MAX_BODY_BYTES + 1);
  outgoing.flushHeaders();
  const [response] = (await once(outgoing, 'response')) as [IncomingMessage];
  expect([response.statusCode, await text(response)]).toEqual([
    413,
    '{"message":"The body is larger than 1 MB"}',
  ]);
  outgoing.destroy();
});

test.each([FAST, ORDINARY])("a body that breaks off is the client's fault (%s)", async (type) => {
  const failure = new Promise((resolve) => (onError = resolve));
  const outgoing = open(type, 100).on('error', () => {});
  outgoing.write('{"a":');
  await once(server.server, 'request');
  outgoing.destroy();
  expect(await failure).toMatchObject({ statusCode: 400, message: 'aborted' });
  expect(logger.error).not.toHaveBeenCalled();
});
