import { SSO_ATTEMPT_MINUTES, type ProviderClaims, type SsoTest } from '@canopy/contracts';
import { json, row, sql, type Queries } from '@canopy/database';

export interface NewAttempt {
  readonly stateDigest: string;
  readonly connectionId: number;
  readonly browserDigest: string;
  /** The PKCE verifier, from which the nonce and the id of a SAML request are also derived. */
  readonly verifier: string;
  readonly next: string | null;
  readonly testId: string | null;
}

export interface AnsweredAttempt extends NewAttempt {
  readonly claims: ProviderClaims;
}

const EXPIRY = sql`now() + ${SSO_ATTEMPT_MINUTES} * interval '1 minute'`;

export async function insert(tx: Queries, attempt: NewAttempt): Promise<void> {
  await tx.run(sql`insert into sso_attempts ${row({ ...attempt, expiresAt: EXPIRY })}`);
}

/** Takes an attempt for its one answer. Of several requests with the same state, only one gets it. */
export function takeForAnswer(
  tx: Queries,
  connectionId: number,
  stateDigest: string,
): Promise<NewAttempt | undefined> {
  return tx.first(sql`
    update sso_attempts set answered = true
    where state_digest = ${stateDigest} and connection_id = ${connectionId} and not answered and expires_at > now()
    returning *`);
}

export async function saveAnswer(
  tx: Queries,
  stateDigest: string,
  ticketDigest: string,
  claims: ProviderClaims,
): Promise<void> {
  await tx.run(sql`
    update sso_attempts set ticket_digest = ${ticketDigest}, claims = ${json(claims)}, expires_at = ${EXPIRY}
    where state_digest = ${stateDigest}`);
}

export function findAnswered(
  tx: Queries,
  connectionId: number,
  ticketDigest: string,
): Promise<AnsweredAttempt | undefined> {
  return tx.first(sql`
    select * from sso_attempts
    where ticket_digest = ${ticketDigest} and connection_id = ${connectionId} and expires_at > now()`);
}

/** Deletes an attempt. Returns false if another request has done so. */
export async function consume(tx: Queries, { stateDigest }: NewAttempt): Promise<boolean> {
  return (await tx.run(sql`delete from sso_attempts where state_digest = ${stateDigest}`)) > 0;
}

export type TestResult = Omit<SsoTest, 'id'>;

export async function insertTest(tx: Queries, id: string, connectionId: number): Promise<void> {
  const expiresAt = sql`now() + interval '1 hour'`;
  await tx.run(sql`insert into sso_tests ${row({ id, connectionId, expiresAt })}`);
}

export function findTest(
  tx: Queries,
  connectionId: number,
  id: string,
): Promise<{ result: TestResult | null } | undefined> {
  return tx.first(
    sql`select result from sso_tests where id = ${id} and connection_id = ${connectionId} and expires_at > now()`,
  );
}

export async function saveTestResult(tx: Queries, id: string, result: TestResult): Promise<void> {
  await tx.run(
    sql`update sso_tests set result = ${json(result)} where id = ${id} and result is null`,
  );
}

export function findOrganizationsWithExpired(unscoped: Queries): Promise<number[]> {
  return unscoped.column(sql`select organizations_with_expired_sign_ins()`);
}

export async function deleteExpired(tx: Queries): Promise<void> {
  await tx.run(sql`delete from sso_attempts where expires_at < now()`);
  await tx.run(sql`delete from sso_tests where expires_at < now()`);
}
