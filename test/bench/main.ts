import { tmpdir } from 'node:os';
import { Stack } from '../support/stack';
import { measureExport } from './export';
import { measureFindings } from './findings';
import { measureMove } from './move';
import { measureSoak } from './soak';
import { measureTargets } from './targets';

const OTHERS = {
  '--move': measureMove,
  '--export': measureExport,
  '--findings': measureFindings,
  '--soak': measureSoak,
};

async function main() {
  const run =
    Object.entries(OTHERS).find(([flag]) => process.argv.includes(flag))?.[1] ?? measureTargets;
  // On a disk, as in production.
  const stack = new Stack(run === measureMove ? ['--cells', '2'] : [], {}, tmpdir());
  try {
    await run(await stack.start());
  } finally {
    await stack.destroy();
  }
}

void main();
