import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { Client } from './client';
import type { Installation } from './installation';
import { CLI, freePort } from './stack';
import { eventually } from './wait';

/** A further gateway for a running installation, with variables of its own. */
export async function runGateway(installation: Installation, variables: NodeJS.ProcessEnv) {
  const { processes } = installation.runtime;
  const busOf = (cell: string | null) => {
    const { pid } = processes.find((each) => each.name === 'nats' && each.cell === cell);
    return `nats://gateway:${installation.natsPassword('gateway', cell)}@127.0.0.1:${portOf(pid)}`;
  };
  const port = await freePort();
  const child = spawn(process.execPath, [CLI, 'run', 'gateway'], {
    stdio: 'ignore',
    env: {
      CANOPY_PORT: String(port),
      CANOPY_READINESS: 'all',
      CANOPY_CLUSTER_NATS_URL: busOf(null),
      CANOPY_CELL_NATS_URLS: installation.runtime.subscribers
        .map(({ cell }) => `${cell}=${busOf(cell)}`)
        .join(),
      ...variables,
    },
  });
  const url = `http://127.0.0.1:${port}`;
  const ended = once(child, 'exit');
  const stop = () => (child.kill('SIGTERM'), ended);
  await eventually(async () => (await new Client(url).get('/-/readiness')).status === 200).catch(
    async (error) => {
      await stop();
      throw error;
    },
  );
  return { url, stop };
}

function portOf(pid: number) {
  return /--port (\d+)/.exec(
    execFileSync('ps', ['-ww', '-o', 'args=', '-p', String(pid)], { encoding: 'utf8' }),
  )[1];
}
