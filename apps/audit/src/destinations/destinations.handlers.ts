import { randomBytes } from 'node:crypto';
import { Bus, Handles } from '@canopy/bus';
import {
  auditDestinationEvents,
  createDestination,
  forbidden,
  listDestinations,
  readNodeContext,
  refused,
  removeDestination,
  updateDestination,
  type Answer,
  type Destination,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { can } from '@canopy/policy';
import { outboundRules } from '@canopy/host';
import { Controller } from '@nestjs/common';
import * as auditEvents from '../stores/audit-events.store';
import { AuditKey } from '../model/audit-key';
import { assertValidSettings } from '../streaming/destinations.rules';
import * as destinations from '../stores/destinations.store';

export const MAX_DESTINATIONS = 5;

function stateOf(destination: Destination): Destination & { origin: string; headerKeys: string[] } {
  return {
    ...destination,
    origin: new URL(destination.url).origin,
    headerKeys: destination.headers.map(({ key }) => key),
  };
}

@Controller()
export class DestinationsHandlers {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly key: AuditKey,
  ) {}

  @Handles(createDestination)
  async create(
    scope: Scope,
    input: Input<typeof createDestination>,
  ): Answer<typeof createDestination> {
    await this.authorize(scope);
    assertValidSettings(input, await outboundRules(this.bus, scope));
    const { url, headers = [], verificationToken = randomBytes(18).toString('base64url') } = input;
    const {
      name = `Destination ${randomBytes(4).toString('hex')}`,
      active = true,
      eventTypes = [],
      namespacePath,
    } = input;
    const sealed = this.seal({
      url,
      headers,
      verificationToken,
      signingSecret: `whsec_${randomBytes(32).toString('base64')}`,
    });

    return this.database.within(scope, async (tx) => {
      await auditEvents.lock(tx);
      if ((await destinations.count(tx)) >= MAX_DESTINATIONS)
        throw refused(`An organization may have ${MAX_DESTINATIONS} audit destinations`);
      const created = this.open(
        await destinations.insert(tx, { name, sealed, active, eventTypes, namespacePath }),
      );
      tx.emit(auditDestinationEvents.created({ after: stateOf(created) }));
      return created;
    });
  }

  @Handles(listDestinations)
  async list(
    scope: Scope,
    { id, page }: Input<typeof listDestinations>,
  ): Answer<typeof listDestinations> {
    const found = await this.database.within(scope, (tx) => destinations.list(tx, id, page));
    return { ...found, items: found.items.map((each) => this.open(each)) };
  }

  @Handles(updateDestination)
  async update(
    scope: Scope,
    { id, ...changes }: Input<typeof updateDestination>,
  ): Answer<typeof updateDestination> {
    await this.authorize(scope);
    assertValidSettings(changes, await outboundRules(this.bus, scope));
    return this.database.within(scope, async (tx) => {
      await auditEvents.lock(tx);
      const before = this.open(await destinations.get(tx, id));
      const { url = before.url, headers = before.headers, ...plain } = changes;
      await destinations.edit(tx, id, {
        ...plain,
        sealed: this.seal({ ...before, url, headers }),
      });
      const after = this.open(await destinations.get(tx, id));
      tx.emit(auditDestinationEvents.updated({ before: stateOf(before), after: stateOf(after) }));
      return after;
    });
  }

  @Handles(removeDestination)
  async remove(
    scope: Scope,
    { id }: Input<typeof removeDestination>,
  ): Answer<typeof removeDestination> {
    await this.authorize(scope);
    return this.database.within(scope, async (tx) => {
      await auditEvents.lock(tx);
      tx.emit(
        auditDestinationEvents.removed({
          before: stateOf(this.open(await destinations.get(tx, id))),
        }),
      );
      await destinations.remove(tx, id);
      return null;
    });
  }

  /**
   * Checks again that the actor may change audit destinations. The check uses the same policy as
   * the gateway, but with freshly read access facts.
   */
  private async authorize(scope: Scope): Promise<void> {
    const { facts } = await this.bus.ask(readNodeContext, scope, { nodeId: null });
    if (!can(scope.actor, 'admin_audit_destination', facts)) throw forbidden();
  }

  private seal({ url, headers, verificationToken, signingSecret }: destinations.Sealed): string {
    return this.key.seal({ url, headers, verificationToken, signingSecret });
  }

  private open(stored: destinations.DestinationRow): Destination {
    return { ...stored, ...this.key.unseal<destinations.Sealed>(stored.sealed) };
  }
}
