import { DomainError } from '@canopy/contracts';
import fc from 'fast-check';
import { parseFilter, parsePath } from './scim-filter';
import { groupChangeOf } from './scim-group';
import { operationsOf, patched } from './scim-patch';
import { readScimUser } from './scim-user';

const SEEDED = { seed: 19, numRuns: 2_000 };
const ENTERPRISE = 'urn:ietf:params:scim:schemas:extension:enterprise:2.0:User';

const patch = (resource: object, ...Operations: object[]) =>
  patched({ ...resource }, operationsOf({ Operations }));

function refusesOrWorks(work: () => unknown) {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(DomainError);
  }
}

test('and binds tighter than or, and operators ignore case', () => {
  const present = (attribute: string) => ({ op: 'pr', attribute });
  expect(parseFilter('A pr OR b PR and not (c pr)')).toEqual({
    op: 'or',
    filters: [
      present('a'),
      { op: 'and', filters: [present('b'), { op: 'not', filter: present('c') }] },
    ],
  });
});

test('any text survives as the value of a filter', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (value) => {
      expect(parseFilter(`userName eq ${JSON.stringify(value)}`)).toEqual({
        op: 'eq',
        attribute: 'username',
        value,
      });
    }),
    SEEDED,
  );
});

test("a path may name an extension's attribute, the whole extension, or the core schema", () => {
  expect(parsePath(`${ENTERPRISE}:manager.value`)).toMatchObject({
    extension: ENTERPRISE,
    attribute: 'manager',
    subAttribute: 'value',
  });
  expect(parsePath(ENTERPRISE)).toMatchObject({ extension: null, attribute: ENTERPRISE });
  expect(parsePath('urn:ietf:params:scim:schemas:core:2.0:User:userName')).toMatchObject({
    extension: null,
    attribute: 'userName',
  });
});

test('operations apply in order, to attributes in any case, and leave the original alone', () => {
  const before = {
    title: 'Old',
    emails: [
      { type: 'work', value: 'a' },
      { type: 'home', value: 'b' },
    ],
  };
  const after = patch(
    before,
    { op: 'replace', path: 'TITLE', value: 'New' },
    { op: 'add', path: 'emails', value: [{ type: 'home', value: 'b' }] },
    { op: 'replace', path: 'emails[type eq "WORK"]', value: { value: 'c' } },
    { op: 'remove', path: 'emails[type eq "home"]' },
    { op: 'remove', path: 'name.givenName' },
  );
  expect(after).toEqual({ title: 'New', emails: [{ type: 'work', value: 'c' }] });
  expect(before.emails).toHaveLength(2);
});

const word = fc.constantFrom(
  'emails',
  'name',
  'value',
  'active',
  'userName',
  'members',
  'constructor',
  'prototype',
  '__proto__',
  'toString',
  ENTERPRISE,
);
const path = fc
  .array(
    fc.oneof(
      word,
      fc.constantFrom(
        '.',
        ':',
        '[',
        ']',
        '(',
        ')',
        ' eq ',
        ' pr',
        ' and ',
        ' not ',
        '"x"',
        '"',
        '1',
        'null',
      ),
    ),
    { maxLength: 7 },
  )
  .map((parts) => parts.join(''));
const value = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  fc.dictionary(word, fc.jsonValue({ maxDepth: 1 })),
);
const operation = fc.record(
  { op: fc.constantFrom('add', 'Replace', 'remove'), path: fc.oneof(word, path), value },
  { requiredKeys: ['op'] },
);

test('any PATCH is applied or refused with a cause, and never reaches a prototype', () => {
  const prototypes = () =>
    [Object.prototype, Array.prototype, Object].map((each) => Object.getOwnPropertyNames(each));
  const untouched = prototypes();
  const user = { userName: 'ada', name: { givenName: 'Ada' }, emails: [{ value: 'x' }] };
  fc.assert(
    fc.property(fc.array(operation, { maxLength: 3 }), path, (Operations, filter) => {
      refusesOrWorks(() => readScimUser(patch(user, ...Operations)));
      refusesOrWorks(() => groupChangeOf(operationsOf({ Operations })));
      refusesOrWorks(() => parseFilter(filter));
    }),
    SEEDED,
  );
  expect(prototypes()).toEqual(untouched);
});

test("a group's folded change equals its operations applied one at a time", () => {
  const ids = fc.subarray(['a', 'b', 'c', 'd']);
  const step = fc.record({
    op: fc.constantFrom('add', 'remove', 'replace', 'empty', 'filtered'),
    ids,
  });
  fc.assert(
    fc.property(ids, fc.array(step, { maxLength: 5 }), (first, steps) => {
      let expected = first;
      const Operations = steps.flatMap(({ op, ids }): object[] => {
        if (op === 'add') expected = [...new Set([...expected, ...ids])];
        else if (op === 'replace') expected = ids;
        else expected = op === 'empty' ? [] : expected.filter((id) => !ids.includes(id));
        if (op === 'empty') return [{ op: 'remove', path: 'members' }];
        if (op === 'filtered')
          return ids.map((id) => ({ op: 'remove', path: `members[value eq "${id}"]` }));
        return [{ op, path: 'members', value: ids.map((id) => ({ value: id })) }];
      });
      const { added, removed, replacesMembers } = groupChangeOf(operationsOf({ Operations }));
      const kept = replacesMembers ? [] : first.filter((id) => !removed.has(id));
      expect(new Set([...kept, ...added])).toEqual(new Set(expected));
    }),
    SEEDED,
  );
});

test('a small PATCH that would copy its value into every entry is refused before it does', () => {
  const fill = { op: 'add', path: 'x', value: Array.from({ length: 200 }, (_, at) => ({ at })) };
  const spread = (length: number) => ({ op: 'replace', path: 'x.y', value: 'y'.repeat(length) });
  expect(patch({}, fill, spread(10)).x).toHaveLength(200);
  expect(() => patch({}, fill, spread(10_000))).toThrow(/too much at once/);
  expect(() => patch({}, fill, ...Array(500).fill(spread(10)))).toThrow(/too much at once/);
});
