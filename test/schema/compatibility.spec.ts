import { SERVICES } from '@canopy/contracts';
import { incompatibleAmong, releaseNeededBy } from '@canopy/database';
import { isOlder } from '@canopy/runtime';
import { ScratchDatabase } from '../support/scratch-database';

/** The previous release, and the first migration of each service that it does not have. */
const PREVIOUS_RELEASE = '0.1.0';
const FIRST_NEW = {
  identity: '005-boundary',
  organization: '004-departures',
  namespace: '015-superseded-invitations',
  audit: '004-erasure',
  governance: '003-finding-traits',
};

/** Everything that a release's SQL can rely on, and the columns that its inserts must fill. */
const USABLE = `
  select format('column %s.%s %s', table_name, column_name, udt_name) as name,
    is_nullable = 'NO' and column_default is null and is_identity = 'NO' and is_generated = 'NEVER' as required, table_name as owner
  from information_schema.columns where table_schema = 'public'
  union all
  select format('function %s %s', oid::regprocedure, pg_get_function_result(oid)), false, null
  from pg_proc where pronamespace = 'public'::regnamespace
  union all
  select format('key %s %s', conrelid::regclass, pg_get_constraintdef(oid)), false, null
  from pg_constraint where connamespace = 'public'::regnamespace and contype in ('p', 'u')`;

/** Describes each change between two schemas that would break the release of the first. */
function breaks(before, after): string[] {
  const known = (rows, { name }) => rows.find((each) => each.name === name);
  const isOfOldTable = ({ owner }) => before.some((each) => each.owner === owner);
  return [
    ...before.filter((each) => !known(after, each)).map(({ name }) => `${name} is gone`),
    ...after
      .filter((each) => each.required && isOfOldTable(each) && !known(before, each)?.required)
      .map(({ name }) => `${name} is now required`),
  ];
}

describe.each(SERVICES)('the migrations of %s', (service) => {
  const database = new ScratchDatabase();
  const look = async () => (await database.superuser.query(USABLE)).rows;
  beforeAll(() => database.create(service, FIRST_NEW[service]));
  afterAll(() => database.drop());

  test('keep everything that the previous release uses', async () => {
    const before = await look();
    const applied = (await database.migrate())
      .trim()
      .replace(/.*applied /, '')
      .split(', ');
    expect(applied[0]).toBe(FIRST_NEW[service]);
    expect(
      applied.filter((name) => isOlder(PREVIOUS_RELEASE, releaseNeededBy(name) ?? '')),
    ).toEqual([]);
    expect(breaks(before, await look())).toEqual([]);

    await database.superuser.query(
      'alter table operations drop column attempts, add column due int not null',
    );
    expect(breaks(before, await look())).toEqual([
      'column operations.attempts int4 is gone',
      'column operations.due int4 is now required',
    ]);
  });
});

test('a release runs after every migration but those that name a later release', () => {
  const names = ['020-new-table', '021-drop-needs-0.1.0', '022-drop-needs-10.0.0'];
  expect(incompatibleAmong(names)).toEqual(['022-drop-needs-10.0.0']);
});
