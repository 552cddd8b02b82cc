import { VISIBILITIES } from '@canopy/contracts';
import fc from 'fast-check';
import { abilitiesOn, can, canSee, resolveSetting, resourceTypeOf, ROLE_LEVELS, ruleFor } from '.';

fc.configureGlobal({ seed: 20_26, numRuns: 1_000 });

const PERSON = {
  id: 7,
  username: 'u',
  name: 'U',
  state: 'active',
  admin: false,
  external: false,
  canCreateGroup: true,
  projectsLimit: 1,
} as const;

function facts({
  level = 0,
  role = 'default',
  organization = {},
  node = {},
  settings = [],
  ...rest
}) {
  return {
    organization: { id: 1, path: 'o', visibility: 'public', deleted: false, ...organization },
    node: node && {
      id: 2,
      kind: 'project',
      visibility: 'private',
      holderId: null,
      archived: false,
      scheduledForDeletion: false,
      features: {},
      ...node,
    },
    role,
    grants: level ? [{ accessLevel: level }] : [],
    settings,
    reachesProjectBelow: false,
    ...rest,
  } as never;
}

const visibility = fc.constantFrom(...VISIBILITIES);
const anyone = fc.option(
  fc
    .record({ admin: fc.boolean(), external: fc.boolean() })
    .map((flags) => ({ ...PERSON, ...flags })),
);
const situation = fc.record({
  level: fc.constantFrom(0, ...ROLE_LEVELS),
  role: fc.constantFrom('owner', 'default', null),
  organization: fc.record({ visibility }),
  node: fc.option(
    fc.record({ kind: fc.constantFrom('group', 'project'), visibility, archived: fc.boolean() }),
  ),
});

const allowed = (principal, given) =>
  abilitiesOn(resourceTypeOf(given)).filter((ability) => can(principal, ability, given));

test.each([
  ['create_issue', [10, 15, 20, 25, 30, 40, 50]],
  ['read_code', [15, 20, 25, 30, 40, 50]],
  ['read_vulnerability', [25, 30, 40, 50]],
  ['push_code', [30, 40, 50]],
  ['create_wiki', [15, 30, 40, 50]],
  ['admin_vulnerability', [25, 40, 50]],
  ['destroy_issue', [15, 50]],
  ['remove_project', [50]],
] as const)('%s in a private project belongs to levels %j', (ability, levels) => {
  expect([0, ...ROLE_LEVELS].filter((level) => can(PERSON, ability, facts({ level })))).toEqual(
    levels,
  );
});

test('whoever may do anything to a resource can see it', () => {
  fc.assert(
    fc.property(
      anyone,
      situation,
      (principal, given) =>
        allowed(principal, facts(given)).length === 0 || canSee(principal, facts(given)),
    ),
  );
});

test('a Non-User gets nothing in an organization that is not public, whatever rows remain', () => {
  fc.assert(
    fc.property(situation, fc.constantFrom('private', 'internal'), (given, closed) => {
      expect(
        allowed(PERSON, facts({ ...given, role: null, organization: { visibility: closed } })),
      ).toEqual([]);
    }),
  );
});

test('an account that is not active may do nothing', () => {
  fc.assert(
    fc.property(
      anyone,
      situation,
      fc.constantFrom('blocked', 'banned', 'deactivated', 'deleted'),
      (principal, given, state) => {
        expect(allowed({ ...PERSON, ...principal, state }, facts(given))).toEqual([]);
      },
    ),
  );
});

test('nobody may write to what is archived, administrators included', () => {
  fc.assert(
    fc.property(anyone, situation, (principal, given) => {
      const archived = facts({ ...given, node: { ...given.node, archived: true } });
      expect(
        allowed(principal, archived).filter(
          (ability) => ruleFor(resourceTypeOf(archived), ability).writes,
        ),
      ).toEqual([]);
    }),
  );
});

test("an organization's Owner has all that any role has", () => {
  fc.assert(
    fc.property(situation, (given) => {
      const byRole = allowed(PERSON, facts(given)).filter(
        (ability) => ability !== 'request_access',
      );
      expect(allowed(PERSON, facts({ ...given, level: 0, role: 'owner' }))).toEqual(
        expect.arrayContaining(byRole),
      );
    }),
  );
});

test('an external Guest sees an internal project but not its code', () => {
  const given = facts({ level: 10, node: { visibility: 'internal' } });
  const external = { ...PERSON, external: true };
  expect([
    can(PERSON, 'read_code', given),
    can(external, 'read_project', given),
    can(external, 'read_code', given),
  ]).toEqual([true, true, false]);
});

test('nothing set below a lock changes the value in force', () => {
  const row = fc.record({
    key: fc.constant('default_branch'),
    value: fc.string(),
    locked: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(row), fc.array(row), (above, below) => {
      const settings = [
        ...above.map((each) => ({ ...each, locked: false })),
        { key: 'default_branch', value: 'held', locked: true },
        ...below,
      ];
      const chain = settings.map((each, at) => ({ ...each, nodeId: 100 + at }));
      expect(resolveSetting(facts({ settings: chain }), 'default_branch')).toEqual({
        value: 'held',
        locked: true,
        inheritedFrom: { type: 'group', id: 100 + above.length },
      });
    }),
  );
});
