import type { Scope } from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Injectable } from '@nestjs/common';
import { forDisplay, understand, type Assertion } from '../model/claims';
import * as attempts from '../stores/sso-attempts.store';
import type { ConnectionRow } from '../stores/sso-connections.store';
import { provenEmail, Recognition } from './recognition';
import { reasonOf } from './refusals';

export const PENDING: attempts.TestResult = {
  state: 'pending',
  error: null,
  received: {},
  claims: null,
  atVerifiedDomain: false,
  outcome: null,
};

/** Records what a test sign-in received. A test makes no account, link, role or session. */
@Injectable()
export class TestSignIns {
  constructor(
    private readonly database: Database,
    private readonly recognition: Recognition,
  ) {}

  async isPending(scope: Scope, connection: ConnectionRow, id: string): Promise<boolean> {
    return (
      (await this.database.read(scope, (tx) => attempts.findTest(tx, connection.id, id)))
        ?.result === null
    );
  }

  async finish(
    scope: Scope,
    connection: ConnectionRow,
    id: string,
    assertion: Assertion,
  ): Promise<{ step: 'tested' }> {
    const claims = understand(connection, assertion);
    const { outcome } = await this.recognition.recognize(scope, connection, claims, null);
    await this.database.within(scope, async (tx) =>
      attempts.saveTestResult(tx, id, {
        state: 'succeeded',
        error: null,
        received: forDisplay(assertion.received),
        claims,
        atVerifiedDomain: (await provenEmail(tx, connection, claims)) !== null,
        outcome,
      }),
    );
    return { step: 'tested' };
  }

  async fail(
    scope: Scope,
    id: string,
    error: unknown,
  ): Promise<{ step: 'refused'; reason: string }> {
    const reason = reasonOf(error);
    await this.database.within(scope, (tx) =>
      attempts.saveTestResult(tx, id, { ...PENDING, state: 'failed', error: reason }),
    );
    return { step: 'refused', reason };
  }
}
