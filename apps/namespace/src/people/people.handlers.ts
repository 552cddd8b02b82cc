import { Handles } from '@canopy/bus';
import { listUsers, type Answer, type Input, type Scope } from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { viewerOf } from '../access/viewer';
import { listUsersSeenBy } from '../stores/user-lists.store';

@Controller()
export class PeopleHandlers {
  constructor(private readonly database: Database) {}

  @Handles(listUsers)
  list(scope: Scope, filter: Input<typeof listUsers>): Answer<typeof listUsers> {
    return this.database.read(scope, async (tx) =>
      listUsersSeenBy(tx, await viewerOf(tx, scope.actor), filter),
    );
  }
}
