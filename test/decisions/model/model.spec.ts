import { randomInt } from 'node:crypto';
import { OPERATIONS } from './operations';
import { runSequence, TableChecksums } from './sequence';

/** Fixed, so that CI repeats. Its one sequence happens to accept every kind of operation. */
const QUICK_SEED = 161;

// CANOPY_MODEL_DECISIONS=100000 runs new sequences until that many decisions have been compared.
// CANOPY_MODEL_SEED is the seed of the first sequence.
const { CANOPY_MODEL_DECISIONS, CANOPY_MODEL_SEED } = process.env;
const wanted = Number(CANOPY_MODEL_DECISIONS ?? 1);
const firstSeed = Number(
  CANOPY_MODEL_SEED ?? (CANOPY_MODEL_DECISIONS ? randomInt(2 ** 30) : QUICK_SEED),
);

/** A rare operation may take a few sequences to be accepted. One that never is fails the test. */
const MOST_SEQUENCES_FOR_COVERAGE = 10;
const TIMEOUT_MS = 300_000 + wanted * 20;

test(
  'through random sequences of changes, every answer agrees with a naive model of the rules',
  async () => {
    const tally = new TableChecksums();
    const neverAccepted = () =>
      Object.keys(OPERATIONS).filter((kind) => !tally.acceptedKinds.has(kind));

    try {
      while (
        tally.decisions < wanted ||
        (neverAccepted().length > 0 && tally.sequences < MOST_SEQUENCES_FOR_COVERAGE)
      ) {
        await runSequence(firstSeed + tally.sequences, tally);
      }
    } finally {
      process.stdout.write(
        `Model test from seed ${firstSeed}: ${tally.sequences} sequence(s), ` +
          `${tally.accepted} operations accepted and ${tally.refused} refused, ` +
          `${tally.decisions} decisions (${tally.allowed} allowed), ` +
          `${tally.otherAnswers} searches, reads and lists\n`,
      );
    }
    expect(neverAccepted()).toEqual([]);
    expect(tally.refused).toBeGreaterThan(0);
    expect(tally.allowed).toBeGreaterThan(tally.decisions / 10);
    expect(tally.denied).toBeGreaterThan(tally.decisions / 10);
  },
  TIMEOUT_MS,
);
