import { randomUUID } from 'node:crypto';
import { Bus, Handles } from '@canopy/bus';
import {
  actorOf,
  assertValid,
  claimPath,
  createOrganization,
  DEFAULT_ORGANIZATION_ID,
  DomainError,
  ensureDefaultOrganization,
  forgetOrganization,
  reserveVisibility,
  organizationEvents,
  readOrganization,
  readOrganizationAvatar,
  unauthenticated,
  updateOrganization,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import {
  avatarDigest,
  Database,
  operation,
  readAvatar,
  saveAvatar,
  type Transaction,
  type Values,
} from '@canopy/database';
import { nameProblem, organizationPathProblem } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Copies, propagateOrganization, releaseTickets } from '../rules/copies';
import { lockAsOwner, setRoles } from '../rules/roles';
import * as organizations from '../stores/organizations.store';

type Changes = Input<typeof updateOrganization>;

const abandonCreation = operation('abandon_creation', z.null());

function assertValidFields(scope: Scope, { name, path, visibility }: Changes): void {
  const isDefault = scope.organizationId === DEFAULT_ORGANIZATION_ID;
  const fixed = 'cannot be changed for the default organization';
  assertValid({
    name: name !== undefined && nameProblem(name),
    path:
      path !== undefined &&
      (isDefault ? path !== 'default' && fixed : organizationPathProblem(path)),
    visibility: isDefault && visibility !== undefined && visibility !== 'public' && fixed,
  });
}

@Controller()
export class OrganizationsHandlers {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly copies: Copies,
  ) {
    database.operations.define(abandonCreation, (scope) =>
      bus.ask(forgetOrganization, scope, null),
    );
  }

  @Handles(createOrganization)
  create(
    scope: Scope,
    { avatar, ...fields }: Input<typeof createOrganization>,
  ): Answer<typeof createOrganization> {
    assertValidFields(scope, fields);
    const pathTicket = randomUUID();

    return this.database.operations.attempt(scope, {
      prepare: async () => {
        await this.claim(scope, fields.path, pathTicket);
        const founder = await this.copies.link(scope, actorOf(scope).id);
        if (founder.state === 'deleted') throw unauthenticated();
      },
      commit: async (tx) => {
        const created = await insertWithFounder(tx, {
          ...fields,
          pathTicket,
          avatar: avatarDigest(avatar),
        });
        if (!created) throw new DomainError('conflict', 'The organization exists already');
        await saveAvatar(tx, created.id, avatar);
        return created;
      },
      undo: [abandonCreation, null],
    });
  }

  @Handles(ensureDefaultOrganization)
  async ensureDefault(scope: Scope): Answer<typeof ensureDefaultOrganization> {
    await this.database.within(scope, (tx) =>
      insertWithFounder(tx, { name: 'Default', path: 'default', visibility: 'public' }),
    );
    return null;
  }

  @Handles(readOrganization)
  read(scope: Scope): Answer<typeof readOrganization> {
    return this.database.within(scope, organizations.get);
  }

  @Handles(readOrganizationAvatar)
  avatar(scope: Scope): Answer<typeof readOrganizationAvatar> {
    return this.database.within(scope, async (tx) => {
      const { id, avatar } = await organizations.get(tx);
      return readAvatar(tx, id, avatar);
    });
  }

  @Handles(updateOrganization)
  update(scope: Scope, { avatar, ...fields }: Changes): Answer<typeof updateOrganization> {
    assertValidFields(scope, fields);
    const { path, visibility } = fields;
    const tickets = {
      path: path === undefined ? undefined : randomUUID(),
      hold: visibility === undefined ? undefined : randomUUID(),
    };

    return this.database.operations.attempt(scope, {
      prepare: async () => {
        if (path !== undefined && tickets.path) await this.claim(scope, path, tickets.path);
        if (visibility && tickets.hold)
          await this.bus.ask(reserveVisibility, scope, { ticket: tickets.hold, visibility });
      },
      commit: async (tx) => {
        const before = await lockAsOwner(tx);
        const after = await organizations.update(tx, {
          ...fields,
          pathTicket: tickets.path,
          avatar: avatarDigest(avatar),
        });
        await saveAvatar(tx, after.id, avatar);
        tx.emit(organizationEvents.updated({ before, after }));
        tx.followUp(propagateOrganization, {
          hold: tickets.hold,
          path: tickets.path && before.pathTicket,
        });
        return after;
      },
      undo: [releaseTickets, tickets],
    });
  }

  private claim(scope: Scope, path: string, ticket: string): Promise<null> {
    return this.bus.ask(claimPath, scope, {
      holder: { type: 'organization', id: scope.organizationId },
      path,
      ticket,
    });
  }
}

/**
 * Stores a new organization with the actor as its first Owner. Returns undefined if the
 * organization already exists.
 */
async function insertWithFounder(
  tx: Transaction,
  values: Values,
): Promise<organizations.OrganizationRow | undefined> {
  const organization = await organizations.insert(tx, values);
  if (!organization) return undefined;

  const founder = actorOf(tx.scope);
  tx.emit(organizationEvents.created({ after: organization }));
  await setRoles(tx, [{ account: founder, role: 'owner' }]);
  tx.followUp(propagateOrganization, { founderId: founder.id });
  return organization;
}
