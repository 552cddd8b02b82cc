import fc from 'fast-check';
import { endOfRole, hasGained } from './tenure';

const person = { id: 7, admin: false, external: false, state: 'active' } as never;
const DAYS = ['2030-01-01', '2030-01-02', '2030-01-03'];
const grants = fc.array(
  fc.record({
    accessLevel: fc.constantFrom(10, 30, 40, 50),
    expiresAt: fc.constantFrom(null, ...DAYS),
  }),
  { maxLength: 4 },
);
const factsWith = (held, role = 'default') =>
  ({
    organization: { visibility: 'private' },
    node: { visibility: 'private' },
    role,
    grants: held,
  }) as never;

/** The role on one day, worked out without the code under test. */
const roleOn = (day: string, held) =>
  Math.max(
    0,
    ...held
      .filter(({ expiresAt }) => !expiresAt || expiresAt > day)
      .map(({ accessLevel }) => accessLevel),
  );
const EVERY_DAY = ['2029-12-31', ...DAYS];

test('someone has gained exactly when their role is higher on some day', () => {
  fc.assert(
    fc.property(grants, grants, (before, after) => {
      expect(hasGained(person, factsWith(before), factsWith(after))).toBe(
        EVERY_DAY.some((day) => roleOn(day, after) > roleOn(day, before)),
      );
    }),
    { seed: 1, numRuns: 1_000 },
  );
});

test('a role ends on the first day on which it is lower', () => {
  fc.assert(
    fc.property(grants, (held) => {
      expect(endOfRole(person, factsWith(held))).toBe(
        DAYS.find((day) => roleOn(day, held) < roleOn(EVERY_DAY[0], held)) ?? null,
      );
    }),
    { seed: 1, numRuns: 1_000 },
  );
});

test('an Owner of the organization has nothing to gain, and their role never ends', () => {
  const expiring = factsWith([{ accessLevel: 50, expiresAt: DAYS[0] }], 'owner');
  expect(
    hasGained(person, expiring, factsWith([{ accessLevel: 50, expiresAt: null }], 'owner')),
  ).toBe(false);
  expect(endOfRole(person, expiring)).toBeNull();
});
