import { cpus, tmpdir } from 'node:os';
import { ok, question } from '../support/client';
import { createOrganization } from '../support/fixtures';
import { Stack } from '../support/stack';
import { Dataset, FULL_SIZE } from './dataset';
import { measureExport } from './export';
import { measureFindings } from './findings';
import { measureLists } from './lists';
import { CONNECTIONS, load, type Probe } from './load';
import { measureMove } from './move';
import { seed } from './seed';

const seconds = process.argv.includes('--quick') ? 4 : 15;

function probes(dataset: Dataset, count: number, batch: number | null, by: 'id' | 'path'): Probe[] {
  return Array.from({ length: count }, () => {
    const cases = Array.from({ length: batch ?? 1 }, () => dataset.question());
    const evaluations = cases.map(({ userId, project }) =>
      by === 'id'
        ? question({ id: userId }, 'push_code', 'project', project)
        : question({ id: `user-${userId}` }, 'push_code', 'project', { id: project.fullPath }),
    );
    const answers = cases.map(({ allowed }) => ({ decision: allowed }));
    return batch
      ? {
          path: '/access/v1/evaluations',
          body: { evaluations },
          expected: JSON.stringify({ evaluations: answers }),
        }
      : {
          path: '/access/v1/evaluation',
          body: evaluations[0],
          expected: JSON.stringify(answers[0]),
        };
  });
}

async function measure(stack: Stack) {
  console.log('Loading one organization:', FULL_SIZE);
  const dataset = new Dataset(FULL_SIZE, 1_000_000);
  await seed(stack, (await createOrganization(stack.root)).id, dataset);
  const { token } = await ok(
    stack.root.post('user/personal_access_tokens', { name: 'bench', scopes: ['authorize'] }),
  );

  const runs = [
    { name: 'Single, by id', each: 1, probes: probes(dataset, 32_000, null, 'id') },
    { name: 'Single, by path', each: 1, probes: probes(dataset, 32_000, null, 'path') },
    { name: 'Batches of 100', each: 100, probes: probes(dataset, 640, 100, 'id') },
  ];
  const allowed =
    runs[0].probes.filter(({ expected }) => expected.includes('true')).length /
    runs[0].probes.length;
  console.log(
    `${Math.round(allowed * 100)}% of the questions are allowed. ${CONNECTIONS} connections, ${seconds} s a run.`,
  );
  console.log(
    `${cpus().length} cores (${cpus()[0].model}) shared with the load generator, Node ${process.version}.`,
  );

  await load(stack.url, token, runs[0].probes, seconds);
  const table = {};
  for (const run of runs) {
    const { perSecond, p50, p99, wrong } = await load(stack.url, token, run.probes, seconds);
    table[run.name] = {
      'decisions/s': Math.round(perSecond * run.each),
      'p50 ms': p50,
      'p99 ms': p99,
      'wrong or failed': wrong,
    };
    if (wrong > 0) process.exitCode = 1;
  }
  console.table(table);
}

async function main() {
  // On a disk, as in production.
  const isMove = process.argv.includes('--move');
  const stack = new Stack(
    isMove ? ['--cells', '2'] : [],
    { CANOPY_SWEEP_INTERVAL_SECONDS: '' },
    tmpdir(),
  );
  const others = {
    '--move': measureMove,
    '--export': measureExport,
    '--findings': measureFindings,
    '--lists': measureLists,
  };
  const run = Object.entries(others).find(([flag]) => process.argv.includes(flag))?.[1] ?? measure;
  try {
    await run(await stack.start());
  } finally {
    await stack.destroy();
  }
}

void main();
