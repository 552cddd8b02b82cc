import { Client } from 'pg';
import { APPLICATION_NAME, connectionOptions } from '../connection-options';

/*
 * Release 0.1.0 fails a request when a migration has added a column to the result of one of its
 * prepared statements. Later releases repeat the transaction instead. So while release 0.1.0 is
 * connected, the tables that gain columns are hidden from it behind views with their old columns. The
 * views are in a schema that is named after the service's role, which PostgreSQL searches first, and
 * which later releases leave out of their search path.
 */

/** The tables to which release 0.2.0 adds columns, and whose whole rows release 0.1.0 reads. */
const WIDENED =
  '{accounts,tokens,mailed_links,links,users,people,reports,vulnerabilities,components}';

/**
 * Release 0.1.0 finds the sequence of account ids through the name `accounts`. So that view needs a
 * sequence of its own, which gets a range of ids that the table's sequence then skips.
 */
function sequenceForAccounts(schema: string): string {
  return `
    create sequence ${schema}.account_ids owned by ${schema}.accounts.id;
    select setval('${schema}.account_ids', setval(ids, nextval(ids) + 100000) - 99000)
    from pg_get_serial_sequence('public.accounts', 'id') as ids;`;
}

async function adjustViews(
  owner: Client,
  serviceRole: string,
  applied: readonly string[],
): Promise<void> {
  const { rowCount } = await owner.query(
    `select from pg_stat_activity
     where datname = current_database() and quote_ident(usename) = $1::regrole::text and application_name <> $2`,
    [serviceRole, APPLICATION_NAME],
  );
  const { rows } = await owner.query<{ name: string; has_view: boolean }>(
    `select relname as name, to_regclass($1 || '.' || relname) is not null as has_view from pg_class
     where relnamespace = 'public'::regnamespace and relname = any ($2)`,
    [serviceRole, WIDENED],
  );
  const shielded = rows
    .filter(({ has_view }) => has_view)
    .map(({ name }) => `${serviceRole}.${name}`);

  if (rowCount === 0 && shielded.length > 0)
    await owner.query(`drop view ${shielded.join(', ')}; drop schema ${serviceRole}`);
  if (rowCount === 0 || shielded.length > 0 || rows.length === 0) return;
  if (applied.includes('receipts-001')) return;
  const views = rows.map(
    ({ name }) =>
      `create view ${serviceRole}.${name} with (security_invoker = true) as select * from public.${name};`,
  );
  if (rows.some(({ name }) => name === 'accounts')) views.push(sequenceForAccounts(serviceRole));
  await owner.query(`
    create schema ${serviceRole}; grant usage on schema ${serviceRole} to ${serviceRole}; ${views.join(' ')}`);
}

/** Creates the views before release 0.2.0's migrations, and drops them once release 0.1.0 has gone. */
export async function shieldFirstRelease(
  ownerUrl: string,
  serviceRole: string,
  applied: readonly string[],
): Promise<void> {
  const owner = new Client(connectionOptions(ownerUrl)).on('error', () => {});
  await owner.connect();
  await adjustViews(owner, serviceRole, applied).finally(() => owner.end());
}
