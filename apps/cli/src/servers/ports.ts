import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { listenError } from '@canopy/runtime';

export const LOOPBACK = '127.0.0.1';

export async function assertFree(port: number): Promise<void> {
  const server = createServer().listen(port, LOOPBACK);
  await once(server, 'listening').catch((error: unknown) => {
    throw listenError(error, port);
  });
  await once(server.close(), 'close');
}

/**
 * Returns a free port that is not in `taken`, and adds it to `taken`. The port is below the
 * system's ephemeral range, so no outgoing connection can take it while its server restarts.
 */
export async function freePort(taken: Set<number>): Promise<number> {
  for (let attempt = 1; ; attempt++) {
    const port = randomInt(20_000, 32_000);
    if (taken.has(port)) continue;
    taken.add(port);
    try {
      await assertFree(port);
      return port;
    } catch (error) {
      if (attempt >= 100) throw error;
    }
  }
}
