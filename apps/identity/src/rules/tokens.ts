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

type Origin = Pick<TokenTerms, 'connectionId' | 'heldSince'>;

/**
 * Returns what a new token keeps of its maker's sign-in. A token that comes through a provider ends
 * with that provider's link. Any other token that people make for themselves is held to the sign-in
 * requirements of the moment, so an older token cannot pass its exemption on. A token that an
 * administrator issues is held to none, also after it has rotated itself.
 */
export function originOf(
  { actor, impersonator, credential }: Scope,
  assurance: Assurance | undefined,
  { userId, organizationId }: Pick<Token, 'userId' | 'organizationId'>,
  rotated?: Origin,
): Origin {
  if (credential?.connectionId) return { connectionId: credential.connectionId, heldSince: null };
  const pass = assurance?.signedInTo.find((each) => each.organizationId === organizationId);
  const isOwn = userId === actor?.id && !impersonator;
  if (isOwn && pass) return { connectionId: pass.connectionId, heldSince: null };
  const isExempt = rotated && !rotated.heldSince && !assurance;
  return {
    connectionId: rotated?.connectionId,
    heldSince: isOwn && !isExempt ? new Date().toISOString() : rotated?.heldSince,
  };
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
    connectionId: terms.connectionId,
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
