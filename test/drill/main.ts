import { tmpdir } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { Stack } from '../support/stack';
import { BEYOND_PATIENCE_MS, freeze, keepDead, recovery, startInWrongOrder } from './faults';
import { JetStreamCluster } from './jetstream';
import { Extras, restartInTurn } from './replicas';
import { judge } from './verdict';
import { Workload } from './workload';

const RECOVERY_LIMIT_MS = 10_000;

/** Longer than any call's usual deadline, so that callers give up and breakers open. */
const FREEZE_MS = 5_000;

type Inflict = (fault: string, work: () => Promise<unknown>) => Promise<void>;
type Scene = (
  stack: Stack,
  extras: Extras,
  begin: () => Promise<[Workload, Inflict]>,
) => Promise<void>;

function complain(problem: string) {
  console.error(`FAILED: ${problem}`);
  process.exitCode = 1;
}

const eachProcess: Scene = async (stack, _extras, begin) => {
  const [, inflict] = await begin();
  for (const victim of stack.runtime.processes) {
    const { name, cell } = victim;
    const label = `${name} of ${cell ?? 'the cluster'}`;
    await inflict(`${label} killed`, () =>
      name === 'nats' ? keepDead(stack, victim, BEYOND_PATIENCE_MS) : stack.kill(name, cell),
    );
    await inflict(`${label} frozen`, () =>
      freeze(stack.pidOf(name, cell), name === 'nats' ? BEYOND_PATIENCE_MS : FREEZE_MS),
    );
  }
  await inflict('everything started in the wrong order', () => startInWrongOrder(stack));
};

const rollingRestart: Scene = async (stack, extras, begin) => {
  const [workload] = await begin();
  const failed = await restartInTurn(stack, workload, extras);
  if (failed.length > 0)
    complain(`the rolling restart failed these requests:\n${failed.join('\n')}`);
};

const threeNodes: Scene = async (stack, extras, begin) => {
  const cluster = new JetStreamCluster(stack, extras);
  await cluster.takeOver();
  const [workload, inflict] = await begin();
  const first = await cluster.leader();
  await inflict("the stream's leader killed, and left dead", () => cluster.kill(first));
  await sleep(FREEZE_MS);
  await inflict('that node started again', () => cluster.start(first));
  const second = cluster.pidOf(await cluster.leader());
  const [ms] = await Promise.all([
    recovery(workload),
    inflict('the new leader frozen', () => freeze(second, BEYOND_PATIENCE_MS)),
  ]);
  if (ms < BEYOND_PATIENCE_MS) console.log(`  the other two were whole without it after ${ms} ms`);
  else if (cluster.dropsFrozenNodes) complain('the other two nodes waited for the frozen one');
};

const SCENES: Record<string, [args: string[], Scene]> = {
  processes: [[], eachProcess],
  rolling: [['--gateways', '2'], rollingRestart],
  jetstream: [[], threeNodes],
};

async function play(name: string, [args, scene]: (typeof SCENES)[string]) {
  console.log(`\n${name}`);
  const stack = new Stack(args, {}, tmpdir());
  const extras = new Extras();
  let workload: Workload | undefined;
  const inflict: Inflict = async (fault, work) => {
    await work();
    const ms = await recovery(workload);
    console.log(`  ${fault}: whole again after ${ms} ms`);
    if (ms > RECOVERY_LIMIT_MS) complain(`${fault} took over ${RECOVERY_LIMIT_MS} ms`);
  };
  try {
    await stack.start();
    await scene(stack, extras, async () => {
      workload = (await new Workload(stack).prepare()).run();
      await recovery(workload);
      return [workload, inflict];
    });
    await workload.stop();
    await judge(stack, workload);
    console.log(
      `  ${workload.requests} requests, of which ${workload.failures.length} failed. Nothing was lost, wrongly granted or audited twice.`,
    );
  } catch (error) {
    complain(String(error));
  } finally {
    await workload?.stop();
    await extras.stopAll();
    stack.supervisor?.kill('SIGCONT');
    await stack.destroy();
  }
}

async function main() {
  const named = process.argv.slice(2);
  for (const [name, scene] of Object.entries(SCENES))
    if (named.length === 0 || named.includes(name)) await play(name, scene);
}

void main();
