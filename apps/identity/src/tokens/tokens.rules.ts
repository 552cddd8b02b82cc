import {
  assertValid,
  digestOf,
  newSecret,
  type IssuedToken,
  type TokenScope,
} from '@canopy/contracts';
import { searchable, type Transaction } from '@canopy/database';
import { dayFromNow, expiryProblem, nameProblem } from '@canopy/policy';
import * as tokens from './tokens.store';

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
