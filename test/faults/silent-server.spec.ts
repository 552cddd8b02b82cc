import { once } from 'node:events';
import { createServer } from 'node:net';
import { Bus } from '@canopy/bus';
import { createLogger } from '@canopy/runtime';
import { eventually } from '../support/wait';

test('a connection to a NATS server that says nothing is closed when it is given up', async () => {
  const sockets = [];
  const server = createServer((socket) => {
    // The second try is greeted, which ends the trying.
    socket.on('error', () => {}).on('data', () => socket.write('PONG\r\n'));
    if (sockets.push(socket) > 1) socket.write('INFO {"version":"2.9.10","max_payload":1024}\r\n');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const cluster = `nats://a:b@127.0.0.1:${server.address()['port']}`;
  const bus = new Bus(
    'gateway',
    { cluster, cells: [], streamReplicas: 1 },
    createLogger('error', { service: 'gateway', cell: null }),
  );

  try {
    const connection = await bus.link(null).established;
    await connection.close();
    await eventually(() => sockets[0].destroyed, 10_000);
  } finally {
    for (const socket of sockets) socket.destroy();
    server.close();
  }
});
