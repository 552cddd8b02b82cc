import { tmpdir } from 'node:os';
import { parseArgs } from 'node:util';
import { buildCommit } from '../support/earlier-commit';
import { Stack } from '../support/stack';
import { measureExport } from './export';
import { measureFindings } from './findings';
import { measureMove } from './move';
import { measureProvisioning } from './provisioning';
import { dnsForScim, measureScim } from './scim';
import { measureSoak } from './soak';
import { measureTargets } from './targets';

const OTHERS = {
  move: measureMove,
  export: measureExport,
  findings: measureFindings,
  provisioning: measureProvisioning,
  scim: measureScim,
  soak: measureSoak,
};

async function main() {
  const { values } = parseArgs({
    options: {
      against: { type: 'string' },
      only: { type: 'string' },
      quick: { type: 'boolean' },
      ...Object.fromEntries(
        Object.keys(OTHERS).map((name) => [name, { type: 'boolean' as const }]),
      ),
    },
  });
  const other = Object.keys(OTHERS).find((name) => values[name]);
  if (other && (values.against || values.only || values.quick))
    throw new Error(`--${other} cannot be combined with --against, --only or --quick.`);

  const variables = other === 'scim' ? { CANOPY_DNS_SERVERS: await dnsForScim.start() } : {};
  // On a disk, as in production.
  const newStack = () => new Stack(other === 'move' ? ['--cells', '2'] : [], variables, tmpdir());
  const stack = newStack();
  const earlier =
    values.against && Object.assign(newStack(), { program: buildCommit(values.against) });
  try {
    await stack.start();
    if (other) await OTHERS[other](stack);
    else
      await measureTargets(stack, {
        earlier: earlier && { name: values.against, stack: await earlier.start() },
        only: values.only && new RegExp(values.only, 'i'),
        isQuick: values.quick,
      });
  } finally {
    await Promise.all([stack.destroy(), earlier?.destroy(), other === 'scim' && dnsForScim.stop()]);
  }
}

void main();
