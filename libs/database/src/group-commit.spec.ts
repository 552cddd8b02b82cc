import { DomainError, newScope, unavailable } from '@canopy/contracts';
import { GroupCommit, MAX_GROUP_SIZE } from './group-commit';

/** A writer that records its groups, and fails any group that contains a name in `failures`. */
function writer(failures: Record<string, Error> = {}) {
  const groups: string[][] = [];
  const commit = new GroupCommit<{ name: string }, string>(
    ({ name }) => name,
    async (_scope, inputs) => {
      groups.push(inputs.map(({ name }) => name));
      const failure = inputs.map(({ name }) => failures[name]).find(Boolean);
      if (failure) throw failure;
      return inputs.map(({ name, cause }) => `${name} for ${cause.requestId}`);
    },
  );
  const write = (name: string, known = {}) =>
    commit
      .write(newScope({ organizationId: 2, requestId: name.toUpperCase(), ...known }), { name })
      .catch((error) => error.code);
  return { groups, write };
}

test("one caller's concurrent writes share a group, and each gets its own result and request id", async () => {
  const { groups, write } = writer();
  expect(await Promise.all([write('a'), write('b')])).toEqual(['a for A', 'b for B']);
  expect(groups).toEqual([['a', 'b']]);
});

test.each([
  ['organization', { organizationId: 3 }],
  ['actor', { actor: { id: 7 } }],
  ['impersonator', { impersonator: { id: 1 } }],
  ['credential', { credential: { organizationId: 2, impersonation: false } }],
  ['IP address', { ip: '127.0.0.2' }],
])('writes that differ in their %s never share a group', async (_name, known) => {
  const { groups, write } = writer();
  await Promise.all([write('a'), write('b', known)]);
  expect(groups).toEqual([['a'], ['b']]);
});

test('two writes about the same thing never share a group', async () => {
  const { groups, write } = writer();
  await Promise.all([write('a'), write('a'), write('b')]);
  expect(groups).toEqual([['a', 'b'], ['a']]);
});

test('a refusal reaches only the write that caused it', async () => {
  const { write } = writer({ b: new DomainError('conflict', 'No') });
  expect(await Promise.all([write('a'), write('b'), write('c')])).toEqual([
    'a for A',
    'conflict',
    'c for C',
  ]);
});

test('a group whose outcome is unknown is not repeated', async () => {
  const { groups, write } = writer({ b: unavailable('the database is not answering') });
  expect(await Promise.all([write('a'), write('b')])).toEqual(['unavailable', 'unavailable']);
  expect(groups).toHaveLength(1);
});

test('a group never exceeds its size', async () => {
  const { groups, write } = writer();
  await Promise.all(Array.from({ length: MAX_GROUP_SIZE + 1 }, (_, at) => write(`n${at}`)));
  expect(groups.map(({ length }) => length)).toEqual([MAX_GROUP_SIZE, 1]);
});
