import type { Random } from '../random';
import type { World } from '../world';
import { banOperations } from './bans';
import { memberOperations } from './members';
import type { Operations } from './operation';
import { organizationOperations } from './organizations';
import { shareOperations } from './shares';
import { stateOperations } from './states';
import { treeOperations } from './tree';

/** A new kind of operation is one entry in one of these tables. */
export const OPERATIONS: Operations = {
  ...treeOperations,
  ...stateOperations,
  ...memberOperations,
  ...shareOperations,
  ...organizationOperations,
  ...banOperations,
};

const LOTS = Object.entries(OPERATIONS).flatMap(([kind, { weight }]) =>
  Array<string>(weight).fill(kind),
);

export function drawStep(world: World, random: Random) {
  for (;;) {
    const kind = random.pick(LOTS);
    const step = OPERATIONS[kind].propose(world, random);
    if (step) return { kind, ...step };
  }
}
