import dns from 'node:dns';
import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { Bus } from '@canopy/bus';
import { createLogger } from '@canopy/runtime';
import { Canopy } from 'canopy-orgs/client';
import { connect } from 'nats';
import { NatsConnectionImpl } from 'nats/lib/nats-base-client/nats';
import { ProtocolHandler } from 'nats/lib/nats-base-client/protocol';
import { getResolveFn, newTransport } from 'nats/lib/nats-base-client/transport';
import { NodeTransport } from 'nats/lib/src/node_transport';
import { eventually } from '../support/wait';

type Behaviour = 'stay silent' | 'accept' | 'refuse';

const cleanUps: (() => unknown)[] = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  jest.restoreAllMocks();
});

/** Starts a fake NATS server, which treats its nth connection as the nth behaviour says. */
async function startServer(...behaviours: Behaviour[]) {
  const sockets: Socket[] = [];
  const server = createServer((socket) => {
    const behaviour = behaviours[sockets.push(socket) - 1];
    const reply = behaviour === 'refuse' ? "-ERR 'Authorization Violation'\r\n" : 'PONG\r\n';
    socket.on('error', () => {}).on('data', () => socket.write(reply));
    if (behaviour !== 'stay silent')
      socket.write('INFO {"version":"2.9.10","max_payload":1024}\r\n');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUps.push(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  const port: number = server.address()['port'];
  return { sockets, port, url: `nats://a:b@127.0.0.1:${port}` };
}

async function connectBus(cluster: string) {
  const bus = new Bus(
    'gateway',
    { cluster, cells: [], streamReplicas: 1 },
    createLogger('error', { service: 'gateway', cell: null }),
  );
  cleanUps.push(() => bus.close());
  await bus.link(null).established;
  return bus.link(null);
}

/** Subscribes until the server refuses the credentials, which ends the subscription. */
async function subscribeUntilRefused(url: string) {
  const canopy = new Canopy({ url: 'http://127.0.0.1', token: 'unused', events: [url] });
  await expect(canopy.subscribe({ name: 'test', onError: () => {} }, () => {})).rejects.toThrow(
    'Authorization Violation',
  );
}

const prototypesOfNats = () =>
  [NodeTransport, ProtocolHandler, NatsConnectionImpl].map(({ prototype }) =>
    Object.getOwnPropertyDescriptors(prototype),
  );
const originalPrototypes = prototypesOfNats();

test('the bus closes its connection to a silent server when it gives up on it', async () => {
  const { sockets, url } = await startServer('stay silent', 'accept');
  await connectBus(url);
  await eventually(() => sockets[0].destroyed, 5_000);
});

test('the bus does the same while it reconnects, and reports that it is down meanwhile', async () => {
  const { sockets, url } = await startServer('accept', 'stay silent', 'accept');
  const link = await connectBus(url);
  sockets[0].destroy();
  await eventually(() => !link.isUp, 5_000);
  await eventually(() => link.isUp, 15_000);
  await eventually(() => sockets[1].destroyed, 5_000);
  expect(sockets.map(({ destroyed }) => destroyed)).toEqual([true, true, false]);
});

test('a subscriber closes its connection to a silent server when it gives up on it', async () => {
  const { sockets, url } = await startServer('stay silent', 'refuse');
  await subscribeUntilRefused(url);
  await eventually(() => sockets[0].destroyed, 5_000);
});

test('the bus connects to the IP addresses that a host name resolves to', async () => {
  const resolveTo = (addresses: string[]) => ((_name, done) => done(null, addresses)) as never;
  const resolve4 = jest.spyOn(dns, 'resolve4').mockImplementation(resolveTo(['127.0.0.1']));
  jest.spyOn(dns, 'resolve6').mockImplementation(resolveTo([]));
  const { port } = await startServer('accept');
  await connectBus(`nats://a:b@localhost:${port}`);
  expect(resolve4).toHaveBeenCalledWith('localhost', expect.any(Function));
});

test("the bus and a subscriber leave nats as it was for the process's own connections", async () => {
  await connectBus((await startServer('accept')).url);
  await subscribeUntilRefused((await startServer('refuse')).url);

  expect(prototypesOfNats()).toEqual(originalPrototypes);
  // nats has no process-wide transport or resolver until its own `connect` is first called.
  expect(newTransport).toThrow('transport fn is not set');
  expect(getResolveFn()).toBeUndefined();

  const own = await connect({ servers: `127.0.0.1:${(await startServer('accept')).port}` });
  cleanUps.push(() => own.close());
  expect((own as NatsConnectionImpl).protocol.transport.constructor).toBe(NodeTransport);
});
