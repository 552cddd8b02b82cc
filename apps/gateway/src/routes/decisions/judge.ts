import { actorOf, forbidden, type Key, type Principal, type ResourceRef } from '@canopy/contracts';
import { canSee } from '@canopy/policy';
import { Injectable } from '@nestjs/common';
import { Accounts } from '../../authentication/accounts';
import type { Located } from '../../scoping/cell-finder';
import { assertComplete, Locator } from '../../scoping/locator';
import { isNamedBy, type RequestScope } from '../../scoping/scope';

/** A subject and a resource that the caller may ask about, ready for the policy. */
export interface Case extends Located {
  readonly principal: Principal | null;
}

/** Gathers what a question needs, and decides whether the caller may have the answer. */
@Injectable()
export class Judge {
  constructor(
    private readonly locator: Locator,
    private readonly accounts: Accounts,
  ) {}

  /**
   * Null if the subject or the resource is unknown, and exactly the same if the resource is hidden
   * from the caller. Anyone may ask about themselves or about someone who is not signed in.
   */
  async open(
    scope: RequestScope,
    subject: Key | null | undefined,
    resource: ResourceRef | undefined,
  ): Promise<Case | null> {
    if (subject === undefined || resource === undefined) return null;
    const actor = actorOf(scope);
    if (subject !== null && isNamedBy(actor, subject)) {
      const found = await this.findAsCaller(scope, resource);
      return found && { ...found, principal: actor };
    }

    // Both questions travel in one message.
    const [lookup, mayAsk] = await Promise.all([
      this.locator.lookUp(scope, subject, resource),
      actor.admin ||
        (subject === null ? this.findAsCaller(scope, resource) : this.findAsOwner(scope, resource)),
    ]);
    const { found } = lookup;
    if (!found || !mayAsk) {
      await assertComplete(lookup);
      return null;
    }
    if (subject === null) return { ...found, principal: null };

    // An organization keeps a copy of its own Users only. Anyone else takes a second lookup.
    const principal = found.facts.account ?? (await this.accounts.find(scope, subject));
    return principal && { ...found, principal };
  }

  /** For questions about other people. Refuses a caller who can see the resource but may not ask. */
  async findAsOwner(scope: RequestScope, resource: ResourceRef): Promise<Located | null> {
    const found = await this.findAsCaller(scope, resource);
    if (!found || actorOf(scope).admin || found.facts.role === 'owner') return found;
    throw forbidden('Only an Owner of the organization may ask about other people');
  }

  private async findAsCaller(scope: RequestScope, resource: ResourceRef): Promise<Located | null> {
    const actor = actorOf(scope);
    const lookup = await this.locator.lookUp(scope, actor.id, resource);
    const { found } = lookup;
    // An Owner knows of their organization even while it is deleted.
    if (found && (actor.admin || found.facts.role === 'owner' || canSee(actor, found.facts)))
      return found;
    await assertComplete(lookup);
    return null;
  }
}
