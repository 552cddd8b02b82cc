import { DomainError, ERRORS, ssoSignInEvents, type Scope } from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Injectable } from '@nestjs/common';
import { ProviderError } from '../model/claims';
import { shortened } from '../model/text';
import { logFailure } from '../rules/directory';
import type { ConnectionRow } from '../stores/sso-connections.store';

export const DISABLED = 'This connection is disabled';

/** Returns why a sign-in is refused, in words. Rethrows an outage or a fault of Canopy's own. */
export function reasonOf(error: unknown): string {
  const isRefusal = error instanceof DomainError && ERRORS[error.code][0] < 500;
  if (!isRefusal && !(error instanceof ProviderError)) throw error;
  return shortened(error.message.replace(/^\d{3} \w+ - /, ''), 500);
}

@Injectable()
export class Refusals {
  constructor(private readonly database: Database) {}

  /** Writes a refused sign-in to the log of failures and to the audit log, and returns it as a result. */
  async record(
    scope: Scope,
    { id: connectionId, name }: ConnectionRow,
    error: unknown,
    subject: string | null = null,
  ): Promise<{ step: 'refused'; reason: string }> {
    const cause = reasonOf(error);
    await this.database.within(scope, async (tx) => {
      if (await logFailure(tx, { kind: 'sign_in', source: name, subject, cause }))
        tx.emit(
          ssoSignInEvents.refused({ after: { connectionId, connection: name, subject, cause } }),
        );
    });
    return { step: 'refused', reason: cause };
  }
}
