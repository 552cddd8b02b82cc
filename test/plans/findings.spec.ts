import { list } from '../../apps/governance/src/stores/vulnerabilities.store';
import { sql } from '@canopy/database';
import { ScratchDatabase } from '../support/scratch-database';

const governance = new ScratchDatabase();
const [OURS, THEIRS] = [2, 3];
const COUNT = 10_500;

beforeAll(async () => {
  await governance.create('governance');
  await governance.superuser.query(String.raw`
    set session_replication_role = replica;
    insert into vulnerabilities (organization_id, node_id, uuid, report_type, severity, title, scanner, details, identifiers,
      search, package_versions, false_positive, fix_available, digest, described_by, detected_by)
    select case when n > ${COUNT} then ${THEIRS} else ${OURS} end, 1, gen_random_uuid(), 'sast', n % 5, '', 'lint', '{}',
      array['cwe-' || n % 1000], 'flaw ' || case when n % 700 = 0 then 'c:\дело\日本語' else 'n' || n || '.' end, '{}', false, false, '', 1, '{1}'
    from generate_series(1, ${COUNT} + 1400) n;
    insert into vulnerability_counts (organization_id, node_id, severity, state, report_type, scanner, detected, count)
    select organization_id, node_id, severity, state, report_type, scanner, detected, count(*) from vulnerabilities group by 1, 2, 3, 4, 5, 6, 7`);
  await governance.superuser.query('vacuum analyze');
});
afterAll(() => governance.drop());

async function find(filter: object) {
  let total: number;
  const reads = await governance.reads({ organizationId: OURS }, async ({ unscoped: tx }) => {
    ({ total } = await list(tx, sql`true`, filter, { size: 20, number: 1 }));
  });
  return { total, rowsRead: Math.max(...Object.values(reads)) };
}

test.each([
  [{ identifier: 'CWE-79' }, 11],
  [{ search: 'n4242.' }, 1],
  [{ search: '4242 flaw' }, 1],
  [{ search: 'C:\\Дело' }, 15],
  [{ search: '本語' }, 15],
  [{ search: '日本語', identifier: 'cwe-700' }, 2],
  [{ search: 'nowhere' }, 0],
])('%j is found among many vulnerabilities without reading them all', async (filter, total) => {
  const found = await find(filter);
  expect(found.total).toBe(total);
  expect(found.rowsRead).toBeLessThan(1_000);
});

test('a term that is too short or too common for the index is still found', async () => {
  expect((await find({ search: ':' })).total).toBe(15);
  expect((await find({ search: 'n1' })).total).toBe(1_610);
});
