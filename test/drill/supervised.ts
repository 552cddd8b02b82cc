import { tmpdir } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { Stack } from '../support/stack';
import { BEYOND_PATIENCE_MS, freeze, keepDead, recovery, startInWrongOrder } from './faults';
import { JetStreamCluster } from './jetstream';
import { Extras, restartInTurn } from './replicas';
import { complain, RECOVERY_LIMIT_MS, type Scene } from './scene';

/* The scenes that run on `canopy up`. */

/** Longer than any call's usual deadline, so that callers give up and breakers open. */
const FREEZE_MS = 5_000;

/** NATS waits 4 to 9 s before each election, and the stream and its consumer may each need several. */
const ELECTION_LIMIT_MS = 30_000;

function onStack(
  args: string[],
  play: (scene: Scene, stack: Stack, extras: Extras) => Promise<void>,
) {
  return async (scene: Scene) => {
    const [stack, extras] = [new Stack(args, {}, tmpdir()), new Extras()];
    try {
      await play(scene, await stack.start(), extras);
      await scene.end();
    } finally {
      await scene.workload?.stop();
      await extras.stopAll();
      stack.supervisor?.kill('SIGCONT');
      await stack.destroy();
    }
  };
}

export const processes = onStack([], async (scene, stack) => {
  await scene.begin(stack);
  for (const victim of stack.runtime.processes) {
    const { name, cell } = victim;
    const label = `${name} of ${cell ?? 'the cluster'}`;
    await scene.inflict(`${label} killed`, () =>
      name === 'nats' ? keepDead(stack, victim, BEYOND_PATIENCE_MS) : stack.kill(name, cell),
    );
    await scene.inflict(`${label} frozen`, () =>
      freeze(stack.pidOf(name, cell), name === 'nats' ? BEYOND_PATIENCE_MS : FREEZE_MS),
    );
  }
  await scene.inflict('everything started in the wrong order', () => startInWrongOrder(stack));
});

export const rolling = onStack(['--gateways', '2'], async (scene, stack, extras) => {
  const failed = await restartInTurn(stack, await scene.begin(stack), extras);
  if (failed.length > 0)
    complain(`the rolling restart failed these requests:\n${failed.join('\n')}`);
});

export const jetstream = onStack([], async (scene, stack, extras) => {
  const cluster = new JetStreamCluster(stack, extras);
  await cluster.takeOver();
  const workload = await scene.begin(stack);

  /** Times NATS's elections apart from Canopy's own recovery, which can begin only after them. */
  async function timeRecovery(fault: string) {
    const recovering = recovery(workload);
    const [totalMs, electionMs] = await Promise.all([
      recovering,
      cluster.timeElections(recovering),
    ]);
    console.log(
      `  ${fault}: whole again after ${totalMs} ms, of which NATS had no leader until ${electionMs} ms`,
    );
    if (electionMs > ELECTION_LIMIT_MS)
      complain(`NATS's elections took over ${ELECTION_LIMIT_MS} ms`);
    if (totalMs - electionMs > RECOVERY_LIMIT_MS)
      complain(`${fault} took over ${RECOVERY_LIMIT_MS} ms after the elections`);
  }

  const first = await cluster.leader();
  await cluster.kill(first);
  await timeRecovery("the stream's leader killed, and left dead");
  await sleep(FREEZE_MS);
  await cluster.start(first);
  await timeRecovery('that node started again');
  const frozen = freeze(cluster.pidOf(await cluster.leader()), BEYOND_PATIENCE_MS);
  if (cluster.dropsFrozenNodes) await timeRecovery('the new leader frozen');
  await frozen;
  await timeRecovery('that node resumed');
});
