import { DomainError, ERRORS, ignoreFenced, unauthenticated, type Scope } from '@canopy/contracts';
import { Database, type Queries } from '@canopy/database';
import { Injectable } from '@nestjs/common';
import { logFailure } from '../rules/directory';
import * as tokens from '../stores/scim-tokens.store';

const USE_RESOLUTION_MS = 10 * 60_000;

/** Returns the id of a SCIM token that is valid. A write checks its token again under the organization's lock. */
export async function validTokenId(tx: Queries, digest: string): Promise<number> {
  const token = await tokens.findByDigest(tx, digest);
  if (!token || token.revoked) throw unauthenticated();
  return token.id;
}

interface Request {
  readonly digest: string;
  /** The request and whom it is about, for the log of failures. */
  readonly source: string;
  readonly subject?: unknown;
}

/** Admits SCIM requests by their token, and logs those that fail. */
@Injectable()
export class ScimGate {
  constructor(private readonly database: Database) {}

  async run<Result>(
    scope: Scope,
    { digest, source, subject }: Request,
    work: () => Promise<Result>,
  ): Promise<Result> {
    const token = await this.database.read(scope, (tx) => tokens.findByDigest(tx, digest));
    // An unknown token is not logged, because anyone can send one.
    if (!token) throw unauthenticated();
    try {
      if (token.revoked)
        throw new DomainError('unauthenticated', `The SCIM token "${token.name}" was revoked`);
      if (!token.lastUsedAt || Date.now() - Date.parse(token.lastUsedAt) > USE_RESOLUTION_MS)
        await this.database
          .within(scope, (tx) => tokens.recordUse(tx, token.id))
          .catch(ignoreFenced);
      return await work();
    } catch (error) {
      if (error instanceof DomainError && ERRORS[error.code][0] < 500) {
        const cause = error.message.replace(/^\d{3} (\w+ - )?/, '');
        const failure = {
          kind: 'scim',
          source,
          subject: typeof subject === 'string' ? subject : null,
          cause,
        } as const;
        await this.database.within(scope, (tx) => logFailure(tx, failure)).catch(ignoreFenced);
      }
      throw error;
    }
  }
}
