import { randomInt } from 'node:crypto';
import { isAssertion, isScim } from './directory';
import { Laboratory } from './laboratory';
import { OTHER_ORGANIZATION } from './other-organization';
import { check, isWrite, type Property } from './property';
import { REMOVAL } from './removal';

/** Fixed, so that CI repeats. */
const QUICK_SEED = 1;
const QUICK_SEQUENCES = 120;

// CANOPY_BOUNDARY_SEQUENCES=5000 runs that many new sequences for each property.
// CANOPY_BOUNDARY_SEED is the first seed.
const { CANOPY_BOUNDARY_SEQUENCES, CANOPY_BOUNDARY_SEED } = process.env;
const sequences = Number(CANOPY_BOUNDARY_SEQUENCES ?? QUICK_SEQUENCES);
const firstSeed = Number(
  CANOPY_BOUNDARY_SEED ?? (CANOPY_BOUNDARY_SEQUENCES ? randomInt(2 ** 30) : QUICK_SEED),
);
const TIMEOUT_MS = 300_000 + sequences * 2_000;

const laboratory = new Laboratory();
beforeAll(() => laboratory.start());
afterAll(() => laboratory.stop());

async function expectToHold(
  name: string,
  property: Property,
  mustBeAccepted: (typeof isScim)[] = [],
) {
  const outcome = await check(laboratory, property, firstSeed, sequences);
  const writes = laboratory.routes.filter(isWrite);
  const acceptedWrites = writes.filter((route) => outcome.acceptedRoutes.has(route));
  process.stdout.write(
    `${name} from seed ${firstSeed}: ${outcome.sequences} sequences in ${outcome.worlds} worlds, ` +
      `${outcome.accepted} of ${outcome.calls} calls accepted, ` +
      `on ${acceptedWrites.length} of ${writes.length} write routes\n`,
  );
  if (outcome.failures.length > 0) throw new Error(outcome.failures.join('\n\n'));

  // A run that repeats one seed is too short to cover every route.
  if (sequences < QUICK_SEQUENCES) return;
  for (const isWanted of mustBeAccepted) expect(acceptedWrites.some(isWanted)).toBe(true);
  const untried = writes.filter((route) => !outcome.triedRoutes.has(route));
  expect(untried.map(({ method, path }) => `${method} ${path}`)).toEqual([]);
  expect(outcome.accepted).toBeGreaterThan(outcome.calls / 15);
  expect(acceptedWrites.length).toBeGreaterThan(writes.length / 7);
}

test(
  "no sequence of calls by one organization's Owner changes a decision in another, or how anyone signs in",
  () => expectToHold('Boundary test', OTHER_ORGANIZATION, [isScim, isAssertion]),
  TIMEOUT_MS,
);

test(
  'after a removal, no sequence of calls restores or extends access without a new grant',
  () => expectToHold('Removal test', REMOVAL),
  TIMEOUT_MS,
);
