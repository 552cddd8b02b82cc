import { deepStrictEqual as expectEqual } from 'node:assert';
import { setTimeout as sleep } from 'node:timers/promises';
import { isInOwnNamespaces, whileCutOff } from '../servers/namespaces';
import { OwnInstallation, type Replica } from '../servers/own-installation';
import type { ServerGroup } from '../servers/server-group';
import { Random } from '../support/random';
import { outcomeOf, rowsIn, startMove, stopBefore } from '../support/relocations';
import { eventually } from '../support/wait';
import { freeze } from './faults';
import type { Scene } from './scene';

/* The scenes that run on an operator's own servers. */

const FAILOVER_LIMIT_MS = 15_000;

/** This is long enough for services, PostgreSQL and NATS all to give their connections up. */
const CUT_MS = 12_000;

function onOwnServers(
  options: { cells?: number; through?: 'endpoint' },
  play: (scene: Scene, own: OwnInstallation) => Promise<void>,
) {
  return async (scene: Scene) => {
    const listenOn = isInOwnNamespaces ? '0.0.0.0' : '127.0.0.1';
    const own = new OwnInstallation({
      ...options,
      postgres: { listenOn },
      nats: { listenOn },
      separateAddresses: isInOwnNamespaces,
    });
    try {
      await play(scene, await own.start());
      await scene.end();
    } finally {
      await scene.workload?.stop();
      await own.destroy();
    }
  };
}

async function failOver(group: ServerGroup, outageMs: number) {
  await group.losePrimary();
  await sleep(outageMs);
  await group.promoteReplica();
}

/** Wipes the store while it has events that no audit log has. */
async function wipeUnderAudit(own: OwnInstallation) {
  const frozen = own.replicas
    .filter(({ name }) => name === 'audit')
    .map(({ pid }) => freeze(pid, 2_500));
  await sleep(2_000);
  await Promise.all([own.groups[1].nats.wipe(), ...frozen]);
}

export const failover = onOwnServers({ through: 'endpoint' }, async (scene, own) => {
  for (const group of own.groups) await group.addReplica();
  await own.add('audit', 'cell-1');
  await scene.begin(own);
  for (const group of own.groups.toReversed())
    await scene.inflict(
      `the replica of ${group.name} promoted`,
      () => failOver(group, 1_000),
      FAILOVER_LIMIT_MS,
    );
  await scene.inflict("the cell's NATS store wiped", () => wipeUnderAudit(own), FAILOVER_LIMIT_MS);
});

export const partitions = onOwnServers({}, async (scene, own) => {
  await scene.begin(own);
  for (const { name, host } of own.replicas)
    await scene.inflict(
      `${name} cut off from its servers`,
      () => whileCutOff(host, () => sleep(CUT_MS)),
      FAILOVER_LIMIT_MS,
    );
});

export const move = onOwnServers({ cells: 2 }, async (scene, own) => {
  const workload = await scene.begin(own);
  const { organization, cell: from } = workload;
  const old = own.groups.find(({ cell }) => cell === from);
  workload.cell = from === 'cell-1' ? 'cell-2' : 'cell-1';
  const stop = await stopBefore(own, [[organization, 'switching']]);
  const started = await startMove(own, organization, workload.cell);
  await stop.reached();

  const replicas = own.replicas.filter(({ cell }) => cell === from);
  await scene.inflict(
    'the old cell of a move killed at the switch, and left dead',
    async () => {
      await Promise.all(replicas.map((replica) => replica.stop('SIGKILL')));
      await Promise.all([old.nats.child.stop('SIGKILL'), old.postgres.stop('SIGQUIT')]);
      await stop.release();
    },
    FAILOVER_LIMIT_MS,
  );
  expectEqual((await outcomeOf(own.root, started)).state, 'succeeded');

  await scene.inflict('that cell started again', async () => {
    await Promise.all([old.nats.start(), old.postgres.start()]);
    for (const replica of replicas) await own.probe(replica.start());
  });
  await eventually(async () => expectEqual(await rowsIn(own, from, organization), {}), 120_000);
});

/** Inflicts `count` faults that a seed chooses. The seed fixes the faults, and not their timing. */
export function randomFaults(seed: number, count: number) {
  return onOwnServers({ through: 'endpoint' }, async (scene, own) => {
    const random = new Random(seed);
    const restart = async (replica: Replica) => {
      await replica.stop('SIGKILL');
      await own.probe(replica.start(), 'liveness');
    };
    const faults: ((on: {
      replica: Replica;
      group: ServerGroup;
      ms: number;
    }) => [string, () => Promise<unknown>])[] = [
      ({ replica }) => [`${replica.name} killed`, () => restart(replica)],
      ({ replica, ms }) => [`${replica.name} frozen for ${ms} ms`, () => freeze(replica.pid, ms)],
      ({ group: { name, nats } }) => [
        `the NATS of ${name} killed`,
        () => nats.child.stop('SIGKILL').then(() => nats.start()),
      ],
      ({ group, ms }) => [
        `the NATS of ${group.name} frozen for ${ms} ms`,
        () => freeze(group.nats.child.pid, ms),
      ],
      () => ["the cell's NATS store wiped", () => wipeUnderAudit(own)],
      ({ group: { name, postgres } }) => [
        `the PostgreSQL of ${name} crashed`,
        () => postgres.stop('SIGQUIT').then(() => postgres.start()),
      ],
      ({ group, ms }) => [
        `the replica of ${group.name} promoted`,
        () => group.addReplica().then(() => failOver(group, ms / 4)),
      ],
      ({ replica, ms }) => [
        `${replica.name} cut off for ${ms} ms`,
        () => whileCutOff(replica.host, () => sleep(ms)),
      ],
    ];
    if (!isInOwnNamespaces) faults.pop();

    await own.add('audit', 'cell-1');
    await scene.begin(own);
    const times = [];
    for (let number = 1; number <= count; number++) {
      const on = {
        replica: random.pick(own.replicas),
        group: random.pick(own.groups),
        ms: 200 + random.below(4_800),
      };
      const [name, work] = random.pick(faults)(on);
      times.push(await scene.inflict(`${number}. ${name}`, work, FAILOVER_LIMIT_MS));
    }
    times.sort((a, b) => a - b);
    console.log(
      `  Seed ${seed}: the median recovery took ${times[count >> 1]} ms, and the longest ${times.at(-1)} ms.`,
    );
  });
}
