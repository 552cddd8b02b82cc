import {
  notFound,
  type Input,
  type listTokens,
  type Page,
  type Token,
  type TokenReach,
  type ProviderAccess,
} from '@canopy/contracts';
import {
  all,
  type Condition,
  contains,
  exactMatches,
  given,
  paginate,
  type Queries,
  raw,
  row,
  sql,
  type Sql,
  type Values,
} from '@canopy/database';

export interface TokenRow extends Token {
  readonly impersonatorId: number | null;
  /** The SSO connection of the provider session from which the token descends. */
  readonly connectionId: number | null;
  /** The token is held to the sign-in requirements that had begun by then, or with null to none. */
  readonly heldSince: string | null;
}

const ACTIVE = sql`(not revoked and expires_at > current_date)`;
const COLUMNS = sql`*, impersonator_id is not null as impersonation, ${ACTIVE} as active`;

function within({ userId, organizationId, impersonation }: TokenReach): Sql {
  return all(
    given(userId, (id) => sql`user_id = ${id}`),
    given(organizationId, (id) => sql`organization_id = ${id}`),
    given(impersonation, (wanted) => sql`(impersonator_id is not null) = ${wanted}`),
  );
}

export function insert(tx: Queries, values: Values): Promise<TokenRow> {
  return tx.one(sql`insert into tokens ${row(values)} returning ${COLUMNS}`);
}

export function findByDigest(tx: Queries, digest: string): Promise<TokenRow | undefined> {
  return tx.first(sql`select ${COLUMNS} from tokens where digest = ${digest}`);
}

export async function get(
  tx: Queries,
  id: number,
  reach: TokenReach,
  lock?: 'update',
): Promise<TokenRow> {
  const token = await tx.first<TokenRow>(sql`
    select ${COLUMNS} from tokens where id = ${id} and ${within(reach)} ${raw(lock ? 'for update' : '')}`);
  if (!token) throw notFound('Token');
  return token;
}

export function revoke(tx: Queries, id: number): Promise<TokenRow> {
  return tx.one(sql`update tokens set revoked = true where id = ${id} returning ${COLUMNS}`);
}

/** Revokes the tokens that are bound to an organization. An absent filter matches all of them. */
export function revokeAllBoundTo(
  tx: Queries,
  organizationId: number,
  { userId, connectionId }: ProviderAccess = {},
): Promise<TokenRow[]> {
  const matches = all(
    within({ userId, organizationId }),
    given(connectionId, (id) => sql`connection_id = ${id}`),
  );
  return tx.rows(
    sql`update tokens set revoked = true where ${matches} and not revoked returning ${COLUMNS}`,
  );
}

/** Deletes an account's own tokens, and the impersonation tokens that the account issued. */
export async function deleteAllOf(tx: Queries, userId: number): Promise<void> {
  await tx.run(sql`delete from tokens where user_id = ${userId} or impersonator_id = ${userId}`);
}

export async function recordUse(tx: Queries, id: number): Promise<void> {
  await tx.run(sql`update tokens set last_used_at = now() where id = ${id}`);
}

const ORDERS = {
  id: sql`id`,
  name: sql`name`,
  created: sql`created_at`,
  expires: sql`expires_at`,
  last_used: sql`coalesce(last_used_at, 'epoch')`,
};

function during(column: Sql, period: { after?: string; before?: string } = {}): Condition {
  return all(
    given(period.after, (time) => sql`${column} >= ${time}`),
    given(period.before, (time) => sql`${column} <= ${time}`),
  );
}

export function list(tx: Queries, filter: Input<typeof listTokens>): Promise<Page<TokenRow>> {
  const matches = all(
    within(filter.reach),
    given(filter.active, (active) => sql`${ACTIVE} = ${active}`),
    given(filter.revoked, (revoked) => sql`revoked = ${revoked}`),
    given(filter.boundTo, (id) => sql`organization_id = ${id}`),
    contains(sql`search`, filter.search),
    during(sql`created_at`, filter.created),
    during(sql`last_used_at`, filter.lastUsed),
    during(sql`expires_at`, filter.expires),
  );
  const exact = exactMatches(filter.search);
  const order = { by: ORDERS[filter.orderBy], direction: filter.direction, exact };
  return paginate(tx, sql`select ${COLUMNS} from tokens where ${matches}`, order, filter.page);
}
