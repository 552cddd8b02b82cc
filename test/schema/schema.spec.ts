import { SERVICES } from '@canopy/contracts';
import { ScratchDatabase } from '../support/scratch-database';
import { dumpSchema } from './dump';
import { isRoutine, migrationBetween, parseSchema, readSchema, renderSchema } from './schema-file';

describe.each(SERVICES)('schema.sql of %s', (service) => {
  const database = new ScratchDatabase();
  const text = readSchema(service);
  const dump = () => dumpSchema(database.superuser, database.name);

  beforeAll(() => database.create(service));
  afterAll(() => database.drop());

  test('is what the migrations make; if not, run `npm run generate`', async () => {
    expect(text).toBe(renderSchema(service, await dump(), text));
  });

  test('describes every table, view and function in a comment above it', () => {
    const undescribed = parseSchema(text).filter(({ description }) => !description);
    expect(undescribed.map(({ name }) => name)).toEqual([]);
  });

  test('has functions and views that PostgreSQL accepts as they are written, and an edit of one becomes a migration', async () => {
    const objects = parseSchema(text);
    const edited = parseSchema(
      text.replace('delete from outbox where id = any (ids)', '$& and true'),
    );
    const run = (sql: string) =>
      database.superuser.query(sql.replace(/\bservice_role\b/g, `"${database.name}"`));
    await run(migrationBetween([], objects.filter(isRoutine)));

    const migration = migrationBetween(objects, edited);
    expect(parseSchema(migration).map(({ name }) => name)).toEqual(['clear_outbox']);
    await run(migration);
    expect((await dump()).map(({ sql }) => sql)).toEqual(edited.map(({ sql }) => sql));
  });
});

test('a function whose parameters change is dropped first, and an edit of a table is refused', () => {
  const text = readSchema('identity');
  const after = (from: string, to: string) =>
    migrationBetween(parseSchema(text), parseSchema(text.replace(from, to)));
  expect(after('clear_outbox(ids bigint[])', 'clear_outbox(ids integer[])')).toMatch(
    /^DROP FUNCTION clear_outbox;\n\nCREATE OR REPLACE/,
  );
  expect(() => after('CREATE TABLE tokens (', '$&\n  note text,')).toThrow(
    /Change tokens in a migration/,
  );
});
