import { Handles } from '@canopy/bus';
import { DomainError, setArchived, type Answer, type Input, type Scope } from '@canopy/contracts';
import { Database } from '@canopy/database';
import { Controller } from '@nestjs/common';
import { authorize, factsOf } from '../access/authorize';
import { lockTreeExclusive } from '../rules/locks';
import * as nodes from '../stores/nodes.store';
import { nodeEvent } from '../views/node-events';
import { viewOf } from '../views/node-views';

@Controller()
export class ArchivingHandlers {
  constructor(private readonly database: Database) {}

  @Handles(setArchived)
  set(scope: Scope, { nodeId, archived }: Input<typeof setArchived>): Answer<typeof setArchived> {
    return this.database.within(scope, async (tx) => {
      await lockTreeExclusive(tx);
      await authorize(tx, nodeId, { group: 'archive_group', project: 'archive_project' });
      const before = await nodes.get(tx, nodeId);
      const verb = archived ? 'archived' : 'unarchived';

      // As in GitLab, a refusal to archive or unarchive is 422 for a group and 400 for a project.
      // Repeating the request is an error for a group, and succeeds for a project.
      const isGroup = before.kind === 'group';
      if ((await factsOf(tx, before.parentId)).node?.archived) {
        throw new DomainError(
          isGroup ? 'unprocessable' : 'refused',
          `It cannot be ${verb}, since one of the groups above it is archived.`,
        );
      }
      if (before.archived === archived) {
        if (isGroup) throw new DomainError('unprocessable', `Group is already ${verb}!`);
        return viewOf(tx, before);
      }

      const after = await nodes.update(tx, nodeId, { archived });
      tx.emit(nodeEvent(verb, { before, after }));
      return viewOf(tx, after);
    });
  }
}
