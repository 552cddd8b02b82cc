import { Client, escapeIdentifier, escapeLiteral } from 'pg';
import type { DatabaseUrls } from '../connections/database-location';

async function withClient<T>(url: string, work: (client: Client) => Promise<T>): Promise<T> {
  const client = new Client({ connectionString: url, connectionTimeoutMillis: 5_000 });
  client.on('error', () => {});
  await client.connect();
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

export function acceptsConnections(url: string): Promise<boolean> {
  return withClient(url, () => Promise.resolve(true)).catch(() => false);
}

/**
 * Creates a service's database and its two PostgreSQL roles, if they are missing. The owner role
 * runs migrations, and the service role can only read and write rows.
 */
export function provision(superuserUrl: string, urls: DatabaseUrls): Promise<void> {
  const [owner, service] = [new URL(urls.owner), new URL(urls.service)];
  const name = owner.pathname.slice(1);
  const database = escapeIdentifier(name);

  return withClient(superuserUrl, async (client) => {
    const exists = async (query: string, value: string): Promise<boolean> =>
      (await client.query(query, [value])).rowCount === 1;
    for (const { username, password } of [owner, service]) {
      if (await exists('select from pg_roles where rolname = $1', username)) continue;
      await client.query(
        `create role ${escapeIdentifier(username)} login password ${escapeLiteral(password)}`,
      );
    }
    if (!(await exists('select from pg_database where datname = $1', name))) {
      await client.query(`create database ${database} owner ${escapeIdentifier(owner.username)}`);
    }
    await client.query(`revoke all on database ${database} from public`);
    await client.query(
      `grant connect on database ${database} to ${escapeIdentifier(service.username)}`,
    );
  });
}
