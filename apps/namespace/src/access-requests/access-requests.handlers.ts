import { Bus, Handles } from '@canopy/bus';
import {
  accessRequestEvents,
  actorOf,
  approveAccessRequest,
  cellOf,
  dropAccessRequest,
  forbidden,
  linkAccount,
  listAccessRequests,
  notAdmitted,
  notFound,
  readAccessRequest,
  requestAccess,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database, only } from '@canopy/database';
import { domainProblem } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { authorize } from '../access/authorize';
import { lockTopLevelGroup } from '../rules/locks';
import { addChecked, assertOpenToMembers, INVITE, MANAGE } from '../rules/members';
import * as accessRequests from '../stores/access-requests.store';
import * as members from '../stores/members.store';
import * as people from '../stores/people.store';
import { asSource } from '../views/node-events';

@Controller()
export class AccessRequestsHandlers {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  @Handles(requestAccess)
  async create(
    scope: Scope,
    { nodeId }: Input<typeof requestAccess>,
  ): Answer<typeof requestAccess> {
    const { id: userId, username } = actorOf(scope);
    // The requester may be a Non-User. Linking their account to this organization makes the
    // identity service keep the copy of the account here up to date.
    const account = await this.bus.ask(linkAccount, scope, { userId, cell: cellOf(scope) });

    return this.database.within(scope, async (tx) => {
      const node = await lockTopLevelGroup(tx, nodeId);
      const facts = await authorize(tx, nodeId, 'request_access');
      assertOpenToMembers(facts);
      const problem = facts.role === null && domainProblem(facts, account.emailDomain);
      if (problem) throw notAdmitted(problem);
      const pending =
        (await members.find(tx, nodeId, userId)) ??
        (await accessRequests.find(tx, nodeId, userId)) ??
        (node.kind === 'project' && (await accessRequests.find(tx, node.parentId, userId)));
      if (pending) throw forbidden('You have already requested access');

      const person = only(await people.insertIfNew(tx, [account]));
      tx.emit(accessRequestEvents.created({ after: { ...asSource(node), userId, username } }));
      return { ...person, requestedAt: await accessRequests.insert(tx, nodeId, userId) };
    });
  }

  @Handles(listAccessRequests)
  list(
    scope: Scope,
    { nodeId, page }: Input<typeof listAccessRequests>,
  ): Answer<typeof listAccessRequests> {
    return this.database.within(scope, (tx) => accessRequests.list(tx, nodeId, page));
  }

  @Handles(readAccessRequest)
  read(
    scope: Scope,
    { nodeId, userId }: Input<typeof readAccessRequest>,
  ): Answer<typeof readAccessRequest> {
    return this.database.within(scope, async (tx) => {
      const requester = await accessRequests.find(tx, nodeId, userId);
      if (!requester) throw notFound();
      return requester;
    });
  }

  @Handles(approveAccessRequest)
  approve(
    scope: Scope,
    { nodeId, userId, accessLevel }: Input<typeof approveAccessRequest>,
  ): Answer<typeof approveAccessRequest> {
    return this.database.within(scope, async (tx) => {
      const node = await lockTopLevelGroup(tx, nodeId);
      const facts = await authorize(tx, nodeId, INVITE);
      const requester = await accessRequests.find(tx, nodeId, userId);
      if (!requester) throw notFound();
      return only(
        await addChecked(tx, [{ node, facts, account: requester, terms: { accessLevel } }]),
      );
    });
  }

  @Handles(dropAccessRequest)
  drop(
    scope: Scope,
    { nodeId, userId }: Input<typeof dropAccessRequest>,
  ): Answer<typeof dropAccessRequest> {
    return this.database.within(scope, async (tx) => {
      const node = await lockTopLevelGroup(tx, nodeId);
      const own = userId === scope.actor?.id;
      if (!own) await authorize(tx, nodeId, MANAGE);
      const requester = await accessRequests.find(tx, nodeId, userId);
      if (!requester) throw notFound();

      await accessRequests.remove(tx, [{ nodeId, userId }]);
      const before = { ...asSource(node), userId, username: requester.username };
      tx.emit(accessRequestEvents[own ? 'withdrawn' : 'denied']({ before }));
      return null;
    });
  }
}
