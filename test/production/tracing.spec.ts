import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createHttp2Server } from 'node:http2';
import { canopy } from '../support/installation';
import { runGateway } from '../support/processes';

/** Makes one request through a gateway with these variables, and returns what its collector got. */
async function exportsWith(variablesFor: (url: string) => object, create = createServer) {
  const received = [];
  const server = create(async (request, response) => {
    const text = Buffer.concat(await request.toArray()).toString();
    received.push({ path: request.url, type: request.headers['content-type'], text });
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const gateway = await runGateway(canopy, {
    ...variablesFor(`http://127.0.0.1:${server.address()['port']}`),
  });
  await canopy.root.through(gateway.url).get('user');
  // A process sends its remaining spans as it stops.
  await gateway.stop();
  server.close();
  return received;
}

test("the traces' own endpoint, the protocol and the service's name are honoured", async () => {
  const [first] = await exportsWith((url) => ({
    OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: `${url}/own/path`,
    OTEL_EXPORTER_OTLP_PROTOCOL: 'http/protobuf',
    OTEL_SERVICE_NAME: 'front-door',
  }));
  expect(first).toEqual({
    path: '/own/path',
    type: 'application/x-protobuf',
    text: expect.stringContaining('front-door'),
  });
});

test('traces can be sent over gRPC', async () => {
  const [first] = await exportsWith(
    (url) => ({ OTEL_EXPORTER_OTLP_ENDPOINT: url, OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: 'grpc' }),
    createHttp2Server as never,
  );
  expect(first).toMatchObject({
    path: expect.stringMatching(/TraceService\/Export$/),
    text: expect.stringContaining('canopy-gateway'),
  });
});

test.each([{ OTEL_SDK_DISABLED: 'true' }, { OTEL_TRACES_EXPORTER: 'none' }])(
  '%j turns traces off',
  async (off) => {
    expect(await exportsWith((url) => ({ OTEL_EXPORTER_OTLP_ENDPOINT: url, ...off }))).toEqual([]);
  },
);
