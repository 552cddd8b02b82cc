import fc from 'fast-check';
import { countApprovals } from './approvals';

const person = (id: number, accessLevel = 30) => ({
  id,
  accessLevel,
  groupIds: [id % 2 ? 100 : 200],
});
const demand = (rule_type: string, approvals_required: number, pool: object = {}) => ({
  rule_type,
  approvals_required,
  source: { type: 'project' },
  userIds: [],
  groupIds: [],
  ...pool,
});
const count = (demands, approvers, approverIds, settings = {}) =>
  countApprovals(
    demands,
    approvers,
    { allow_author_approval: false, allow_committer_approval: true, ...settings } as never,
    { authorId: 1, committerIds: [2], approverIds } as never,
  );

const EVERYONE = [1, 2, 3, 4, 5].map((id) => person(id));

test("others can fill an ordinary rule's shortfall and no more, and never a policy's", () => {
  const pool = { userIds: [2, 99] };
  expect(count([demand('regular', 2, pool)], EVERYONE, [3, 4])).toMatchObject({
    approvals_left: 1,
    rules: [{ invalid: true, remaining_approvers: [{ id: 2 }] }],
  });
  expect(count([demand('regular', 2, pool)], EVERYONE, [2, 4]).approved).toBe(true);
  expect(count([demand('report_approver', 2, pool)], EVERYONE, [2, 3, 4]).approved).toBe(false);
  expect(
    count([demand('report_approver', 2, { ...pool, failsOpen: true })], EVERYONE, []).approved,
  ).toBe(true);
});

test("only the organization's Owners fill the shortfall of a rule from above", () => {
  const rule = demand('regular', 1, { userIds: [99], source: { type: 'group' } });
  const people = [person(3, 50), { ...person(4, 50), ownsOrganization: true }];
  expect([3, 4].map((id) => count([rule], people, [id]).approved)).toEqual([false, true]);
});

test('roles match exactly', () => {
  expect(
    count([demand('report_approver', 1, { accessLevels: [30] })], [person(3), person(4, 40)], [4])
      .approved,
  ).toBe(false);
});

test('a further rule never lets more through, and a further approval never less', () => {
  const people = fc.uniqueArray(fc.integer({ min: 1, max: 7 }));
  const anyDemand = fc
    .tuple(
      fc.constantFrom('regular', 'any_approver', 'report_approver'),
      fc.nat(3),
      people,
      fc.subarray([100, 200]),
    )
    .map(([type, required, userIds, groupIds]) => demand(type, required, { userIds, groupIds }));
  fc.assert(
    fc.property(
      fc.array(anyDemand, { maxLength: 3 }),
      anyDemand,
      people,
      fc.integer({ min: 1, max: 7 }),
      (demands, extra, given, another) => {
        const { approvals_left: left, approved } = count(demands, EVERYONE, given);
        expect(approved).toBe(left === 0);
        expect(count([...demands, extra], EVERYONE, given).approvals_left).toBeGreaterThanOrEqual(
          left,
        );
        expect(count(demands, EVERYONE, [...given, another]).approvals_left).toBeLessThanOrEqual(
          left,
        );
        // Approvals from the author or from a non-member, and repeated approvals, do not count.
        expect(count(demands, EVERYONE, [...given, ...given, 1, 7]).approvals_left).toBe(left);
      },
    ),
    { seed: 8, numRuns: 500 },
  );
});
