import {
  assertValid,
  type Assurance,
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

export const MAX_LIFE_DAYS = 365;

interface TokenTerms {
  readonly userId: number;
  readonly name: string;
  readonly description?: string | null;
  readonly scopes: TokenScope[];
  readonly expiresAt?: string;
  readonly organizationId?: number | null;
  readonly impersonatorId?: number | null;
  readonly connectionId?: number | null;
  readonly heldSince?: string | null;
}

/**
 * Returns the time that decides which sign-in requirements a new token is held to, or null for
 * none. A token never reaches an organization that its maker is kept out of. `otherwise` applies
 * if the maker is held to nothing, or is an administrator who makes the token for someone else.
 */
export function heldSinceFor(
  { actor }: Scope,
  assurance: Assurance | undefined,
  { userId, organizationId }: Pick<Token, 'userId' | 'organizationId'>,
  otherwise: string | null = null,
): string | null {
  if (!assurance || userId !== actor?.id) return otherwise;
  if (organizationId !== null && assurance.signedInTo.includes(organizationId)) return null;
  return assurance.heldSince ?? new Date().toISOString();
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
    connectionId: tx.scope.credential?.connectionId ?? terms.connectionId,
    heldSince: terms.heldSince,
    expiresAt,
    digest: digestOf(secret),
    search: searchable(name),
  });
  return { ...token, secret };
}

/**
 * Refuses to issue a token to a caller who uses an impersonation token. The new token would outlive
 * the impersonation, and the audit log might not attribute its use to the administrator.
 */
export function assertNotImpersonating({ credential }: Scope): void {
  if (credential?.impersonation)
    throw forbidden('An impersonation token cannot be used to get another token');
}

/**
 * Refuses unless the actor may manage a token. Administrators manage all tokens, and other people
 * manage their own, except impersonation tokens. A caller with a bound token manages only the
 * tokens that are bound to the same organization.
 */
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
