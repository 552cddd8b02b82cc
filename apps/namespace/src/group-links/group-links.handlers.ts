import { Handles } from '@canopy/bus';
import {
  assertValid,
  copyDirectoryGroups,
  createGroupLink,
  DomainError,
  forbidden,
  groupLinkEvents,
  listGroupLinks,
  notFound,
  removeGroupLink,
  unavailable,
  type AccessFacts,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { byId, Database } from '@canopy/database';
import { accessContextOf, MINIMAL_ACCESS, nameProblem, ROLE_LEVELS, ROLES } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { authorize } from '../access/authorize';
import { lockTreeExclusive } from '../rules/locks';
import { hasOrganization } from '../stores/copies.store';
import * as groupLinks from '../stores/group-links.store';
import * as people from '../stores/people.store';
import { linkState } from '../views/group-link-events';
import { applyGroupLinks } from './linked-roles';

/** A role from a link has no expiry date, so a temporary Owner could use one to stay for good. */
function assertLastingOwner({ actor }: Scope, facts: AccessFacts): void {
  if (accessContextOf(actor, facts).implicitOwner) return;
  if (!facts.grants.some(({ accessLevel, expiresAt }) => accessLevel === ROLES.owner && !expiresAt))
    throw forbidden('An Owner whose role expires cannot link a directory group');
}

@Controller()
export class GroupLinksHandlers {
  constructor(private readonly database: Database) {}

  @Handles(listGroupLinks)
  list(scope: Scope, filter: Input<typeof listGroupLinks>): Answer<typeof listGroupLinks> {
    return this.database.within(scope, (tx) => groupLinks.list(tx, filter));
  }

  @Handles(createGroupLink)
  create(scope: Scope, wanted: Input<typeof createGroupLink>): Answer<typeof createGroupLink> {
    const { nodeId, name, accessLevel } = wanted;
    return this.database.within(scope, async (tx) => {
      await lockTreeExclusive(tx);
      const facts = await authorize(tx, nodeId, 'invite_group_members');
      assertLastingOwner(scope, facts);
      const isRole =
        ROLE_LEVELS.includes(accessLevel) ||
        (accessLevel === MINIMAL_ACCESS && facts.node?.parentId === null);
      assertValid({
        saml_group_name: nameProblem(name),
        access_level: !isRole && 'is not included in the list',
      });

      const link = await groupLinks.insert(tx, wanted);
      if (!link) throw new DomainError('conflict', 'The group has a link with that name already');
      tx.emit(groupLinkEvents.created({ after: linkState(link) }));
      await applyGroupLinks(tx, { nodeId });
      return link;
    });
  }

  @Handles(removeGroupLink)
  remove(
    scope: Scope,
    { nodeId, name }: Input<typeof removeGroupLink>,
  ): Answer<typeof removeGroupLink> {
    return this.database.within(scope, async (tx) => {
      await lockTreeExclusive(tx);
      await authorize(tx, nodeId, 'admin_group_member');
      const link = await groupLinks.remove(tx, nodeId, name);
      if (!link) throw notFound('Saml Group Link');
      tx.emit(groupLinkEvents.removed({ before: linkState(link) }));
      await applyGroupLinks(tx, { nodeId });
      return null;
    });
  }

  @Handles(copyDirectoryGroups)
  copy(
    scope: Scope,
    copies: Input<typeof copyDirectoryGroups>,
  ): Answer<typeof copyDirectoryGroups> {
    return this.database.within(scope, async (tx) => {
      await lockTreeExclusive(tx);
      if (!(await hasOrganization(tx))) return [];
      const userIds = copies.map(({ userId }) => userId);
      const known = byId(await people.findMany(tx, userIds));
      // A departure ends every membership. So a copy must wait for the person's latest departure
      // and return to arrive here, and a copy from before a departure is void.
      const current = copies.filter(({ userId, names, departures }) => {
        const person = known.get(userId);
        if (person && person.departures > departures) return false;
        if (names.length > 0 && !(person?.role && person.departures === departures))
          throw unavailable('a User has not been copied yet');
        return person !== undefined;
      });
      await groupLinks.saveDirectoryGroups(tx, current);
      return applyGroupLinks(tx, { userIds });
    });
  }
}
