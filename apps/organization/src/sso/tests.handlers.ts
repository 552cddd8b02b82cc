import { randomUUID } from 'node:crypto';
import { Handles } from '@canopy/bus';
import {
  createSsoTest,
  notFound,
  readSsoTest,
  ssoConnectionEvents,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { lockAsOwner } from '../rules/roles';
import * as attempts from '../stores/sso-attempts.store';
import * as connections from '../stores/sso-connections.store';
import { PENDING } from './test-sign-ins';
import { connectionView } from './views';

@Controller()
export class SsoTestsHandlers {
  constructor(private readonly database: Database) {}

  @Handles(createSsoTest)
  create(
    scope: Scope,
    { connectionId }: Input<typeof createSsoTest>,
  ): Answer<typeof createSsoTest> {
    return this.database.within(scope, async (tx) => {
      await lockAsOwner(tx);
      const after = connectionView(await connections.get(tx, connectionId));
      const id = randomUUID();
      await attempts.insertTest(tx, id, connectionId);
      tx.emit(ssoConnectionEvents.tested({ after }));
      return { id, handle: after.handle };
    });
  }

  @Handles(readSsoTest)
  async read(
    scope: Scope,
    { connectionId, id }: Input<typeof readSsoTest>,
  ): Answer<typeof readSsoTest> {
    const test = await this.database.read(scope, (tx) => attempts.findTest(tx, connectionId, id));
    if (!test) throw notFound('Test');
    return { ...(test.result ?? PENDING), id };
  }
}
