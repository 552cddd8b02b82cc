import { PLAIN_LETTERS } from '@canopy/contracts';
import { ScratchDatabase } from '../support/scratch-database';

/** Release 0.1.0 stored these letters in its search texts as they are. */
const STORED = Object.keys(PLAIN_LETTERS).join(' ');
const FOLDED = Object.values(PLAIN_LETTERS).join(' ');

let database: ScratchDatabase;
afterEach(() => database.drop());

/** Stores rows in the schema that precedes a migration, and then migrates the database. */
async function upgrade(service: string, migration: string, rows: string) {
  database = new ScratchDatabase();
  await database.create(service, migration);
  await database.superuser.query(rows);
  await database.migrate();
}

const column = async (text: string) =>
  (await database.superuser.query({ text, rowMode: 'array' })).rows.flat();

const account = (email: string, domain: string | null) => `
  insert into accounts (username, name, email, email_domain, confirmed_at, search, can_create_group, projects_limit, home_organization_id, path_ticket)
  values (gen_random_uuid(), 'Name', '${email}', ${domain ? `'${domain}', now()` : 'null, null'}, '${STORED}', true, 0, 1, gen_random_uuid());`;

test('identity keeps accounts that share an address, lets no new ones do so, and folds its search texts', async () => {
  const domain = 'xn--mnchen-3ya.example';
  await upgrade(
    'identity',
    '006-spellings',
    `${account('René@München.example', domain)} ${account(`rene\u0301@${domain}`, domain)}
     ${account('ola@münchen.example', null)} ${account('Plain@example.com', 'example.com')}
     insert into tokens (user_id, digest, name, scopes, search, expires_at) values (2, '', '', '{}', '${STORED}', now());
     insert into organizations (id, cell, name, path, description, visibility, search, version, created_at, updated_at)
     values (2, 'cell-1', '', '', '', 'private', '${STORED}', 1, now(), now())`,
  );

  expect(await column('select mailbox_key from accounts order by id')).toEqual([
    `rené@${domain}`,
    `rené@${domain}`,
    'ola@münchen.example',
    'plain@example.com',
  ]);
  expect(
    await column('select id::int from accounts where old_spelling = email_key order by id'),
  ).toEqual([2, 3, 4]);
  expect(
    await column(
      'select search from accounts union select search from tokens union select search from organizations',
    ),
  ).toEqual([FOLDED]);
  await column(account('eva@münchen.example', domain));
  await expect(column(account(`eva@${domain}`, domain))).rejects.toThrow(/accounts_mailbox/);
});

test('namespace folds its search texts and their index, even in a frozen organization', async () => {
  await upgrade(
    'namespace',
    '016-search-words',
    `insert into organizations (organization_id, name, path, visibility, deleted, version, updated_at)
     values (2, 'o', 'o', 'private', false, 1, now());
     insert into nodes (organization_id, id, kind, lineage, trail, name, path, full_name, full_path, visibility, search)
     values (2, 5, 'group', '{5}', '5.', 'g', 'g', 'g', 'g', 'private', 'ærø łaka');
     insert into people (organization_id, id, username, name, state, admin, external, can_create_group, projects_limit, search, profile_search, account_version)
     values (2, 9, 'p', 'p', 'active', false, false, true, 0, '${STORED}', '${STORED}', 1);
     insert into residences (organization_id, state, turn) values (2, 'frozen', 1)`,
  );

  expect(await column('select search, profile_search from people')).toEqual([FOLDED, FOLDED]);
  expect(await column('select search from nodes')).toEqual(['aero laka']);
  await column('set canopy.organization_id = 2');
  expect(await column(`select search_candidates(E'laka\\naero', 10)::int[]`)).toEqual([[5]]);
});

test("governance folds its vulnerabilities' search texts", async () => {
  await upgrade(
    'governance',
    '005-search-letters',
    `insert into vulnerabilities (organization_id, node_id, uuid, report_type, severity, title, scanner, details, identifiers,
       search, package_versions, false_positive, fix_available, digest, described_by, detected_by)
     values (2, 5, gen_random_uuid(), 'sast', 1, '', '', '{}', '{}', '${STORED}', '{}', false, false, '', 1, '{1}')`,
  );
  expect(await column('select search from vulnerabilities')).toEqual([FOLDED]);
});
