import { notFound, type Page, type PageRequest, type SsoConnection } from '@canopy/contracts';
import {
  all,
  assignments,
  given,
  paginate,
  row,
  sql,
  type Queries,
  type Values,
} from '@canopy/database';

export interface ConnectionRow extends Omit<SsoConnection, 'certificates'> {
  readonly sealedSecret: string | null;
  /** The provider's signing certificates, each as Base64 of its DER form. */
  readonly idpCertificates: string[];
  /** When a sign-in last made Canopy read the metadata URL. */
  readonly metadataReadAt: string | null;
}

function required(connection: ConnectionRow | undefined): ConnectionRow {
  if (!connection) throw notFound('SSO Connection');
  return connection;
}

export function list(
  tx: Queries,
  only: number | undefined,
  page: PageRequest,
): Promise<Page<ConnectionRow>> {
  const query = sql`select * from sso_connections where ${all(given(only, (id) => sql`id = ${id}`))}`;
  return paginate(tx, query, { by: sql`created_at`, direction: 'asc' }, page);
}

export function findAll(tx: Queries): Promise<ConnectionRow[]> {
  return tx.rows(sql`select * from sso_connections order by created_at, id`);
}

export function find(tx: Queries, id: number): Promise<ConnectionRow | undefined> {
  return tx.first(sql`select * from sso_connections where id = ${id}`);
}

export async function get(tx: Queries, id: number): Promise<ConnectionRow> {
  return required(await find(tx, id));
}

export async function getByHandle(tx: Queries, handle: string): Promise<ConnectionRow> {
  return required(await tx.first(sql`select * from sso_connections where handle = ${handle}`));
}

export function insert(tx: Queries, values: Values): Promise<ConnectionRow> {
  return tx.one(sql`insert into sso_connections ${row(values)} returning *`);
}

export function update(tx: Queries, id: number, values: Values): Promise<ConnectionRow> {
  return tx.one(sql`
    update sso_connections set ${assignments({ ...values, updatedAt: sql`now()` })} where id = ${id} returning *`);
}

/** Takes the turn to read a connection's metadata URL. Returns false if it was read too recently. */
export async function claimMetadataRead(
  tx: Queries,
  id: number,
  afterSeconds: number,
): Promise<boolean> {
  const claimed = await tx.run(sql`
    update sso_connections set metadata_read_at = now()
    where id = ${id} and (metadata_read_at is null or metadata_read_at < now() - ${afterSeconds} * interval '1 second')`);
  return claimed > 0;
}

export async function remove(tx: Queries, id: number): Promise<void> {
  await tx.run(sql`delete from sso_connections where id = ${id}`);
}
