import { Handles } from '@canopy/bus';
import {
  checkScimToken,
  findScimResources,
  writeScimGroup,
  writeScimUser,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { parseFilter } from '../model/scim-filter';
import * as scimGroups from '../stores/scim-groups.store';
import * as scimUsers from '../stores/scim-users.store';
import { ScimGate } from './gate';
import { writeGroup } from './group-changes';
import { ScimUserChanges } from './user-changes';
import { ScimUserCreation } from './user-creation';

@Controller()
export class ScimHandlers {
  constructor(
    private readonly database: Database,
    private readonly gate: ScimGate,
    private readonly creation: ScimUserCreation,
    private readonly changes: ScimUserChanges,
  ) {}

  @Handles(checkScimToken)
  check(scope: Scope, { digest }: Input<typeof checkScimToken>): Answer<typeof checkScimToken> {
    return this.gate.run(scope, { digest, source: 'Discovery' }, () => Promise.resolve(null));
  }

  @Handles(findScimResources)
  find(
    scope: Scope,
    { digest, type, filter, ...rest }: Input<typeof findScimResources>,
  ): Answer<typeof findScimResources> {
    return this.gate.run(scope, { digest, source: `GET /${type}s`, subject: filter }, () => {
      const search = { ...rest, filter: filter === undefined ? undefined : parseFilter(filter) };
      return this.database.read(scope, (tx) =>
        type === 'User' ? scimUsers.search(tx, search) : scimGroups.search(tx, search),
      );
    });
  }

  @Handles(writeScimUser)
  writeUser(scope: Scope, write: Input<typeof writeScimUser>): Answer<typeof writeScimUser> {
    const { digest, method, id, body } = write;
    return this.gate.run(
      scope,
      { digest, source: `${method} /Users`, subject: body['userName'] ?? id },
      () =>
        method === 'POST' ? this.creation.create(scope, write) : this.changes.change(scope, write),
    );
  }

  @Handles(writeScimGroup)
  writeGroup(scope: Scope, write: Input<typeof writeScimGroup>): Answer<typeof writeScimGroup> {
    const { digest, method, id, body } = write;
    return this.gate.run(
      scope,
      { digest, source: `${method} /Groups`, subject: body['displayName'] ?? id },
      () => this.database.within(scope, (tx) => writeGroup(tx, write)),
    );
  }
}
