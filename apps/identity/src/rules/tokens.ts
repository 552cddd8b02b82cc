import {
  assertValid,
  boundOrganizationOf,
  digestOf,
  forbidden,
  type IssuedToken,
  newSecret,
  type Scope,
  type Token,
  type TokenScope,
} from '@canopy/contracts';
import { searchable, type Transaction } from '@canopy/database';
import { dayFromNow, expiryProblem, nameProblem } from '@canopy/policy';
import { assertUnbound, isAdministrator } from '../access/authorize';
import * as tokens from '../stores/tokens.store';

const MAX_LIFE_DAYS = 365;

export interface TokenTerms {
  readonly userId: number;
  readonly name: string;
  readonly description?: string | null;
  readonly scopes: TokenScope[];
  readonly expiresAt?: string;
  readonly organizationId?: number | null;
  readonly impersonatorId?: number | null;
}

export async function issueToken(
  tx: Transaction,
  terms: TokenTerms,
  secret = newSecret(),
): Promise<IssuedToken> {
  const latest = dayFromNow(MAX_LIFE_DAYS);
  const {
    userId,
    name,
    description,
    scopes,
    organizationId,
    impersonatorId,
    expiresAt = latest,
  } = terms;
  assertValid({
    name: nameProblem(name),
    scopes: scopes.length === 0 && "can't be blank",
    expires_at: expiresAt > latest ? `must be on or before ${latest}` : expiryProblem(expiresAt),
  });

  const token = await tokens.insert(tx, {
    userId,
    name,
    description,
    scopes: [...new Set(scopes)],
    organizationId,
    impersonatorId,
    expiresAt,
    digest: digestOf(secret),
    search: searchable(name),
  });
  return { ...token, secret };
}

/** A new token would outlive the impersonation, and its use might not name the administrator. */
export function assertNotImpersonating({ credential }: Scope): void {
  if (credential?.impersonation)
    throw forbidden('An impersonation token cannot be used to get another token');
}

/** People manage their own tokens, and with a bound token only those that are bound like it. */
export async function assertMayManage(
  tx: Transaction,
  token: Pick<Token, 'userId' | 'organizationId' | 'impersonation'>,
): Promise<void> {
  const { scope } = tx;
  if (await isAdministrator(tx, scope)) return;
  if (token.organizationId !== boundOrganizationOf(scope)) assertUnbound(scope);
  // Under `sudo`, the token in use belongs to the administrator and not to the actor.
  const isOwn = [scope.actor?.id, scope.impersonator?.id].includes(token.userId);
  if (!isOwn || token.impersonation) throw forbidden();
}
