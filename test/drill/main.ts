import { randomInt } from 'node:crypto';
import { parseArgs } from 'node:util';
import { canMakeNamespaces, isInOwnNamespaces, rerunInOwnNamespaces } from '../servers/namespaces';
import { usualNatsServer } from '../servers/programs';
import { Stack } from '../support/stack';
import { complain, Scene } from './scene';
import { failover, move, partitions, randomFaults } from './servers';
import { jetstream, processes, rolling } from './supervised';

/* npm run drill -- [SCENE…] | --random COUNT [--seed NUMBER] */

const SCENES = { processes, rolling, jetstream, failover, partitions, move };

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { random: { type: 'string' }, seed: { type: 'string' } },
  });
  const unknown = positionals.find((name) => !(name in SCENES));
  if (unknown) return complain(`${unknown} is none of ${Object.keys(SCENES).join(', ')}`);

  // `canopy up` fetches NATS, which it cannot do once the network is only loopback.
  if (!usualNatsServer()) await (await new Stack().start()).destroy();
  if (!isInOwnNamespaces && canMakeNamespaces())
    return void (process.exitCode = rerunInOwnNamespaces(__filename, process.argv.slice(2)));

  const seed = Number(values.seed ?? randomInt(2 ** 30));
  const chosen = values.random
    ? [[`random faults from seed ${seed}`, randomFaults(seed, Number(values.random))] as const]
    : Object.entries(SCENES).filter(
        ([name]) => positionals.length === 0 || positionals.includes(name),
      );
  for (const [name, play] of chosen) {
    console.log(`\n${name}`);
    if (play === partitions && !isInOwnNamespaces)
      console.log('  Skipped: cutting the network needs root, iproute2 and nftables.');
    else await play(new Scene()).catch((error) => complain(error.stack));
  }
}

void main();
