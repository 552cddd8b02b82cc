import { actorOf, forbidden, type Key, type Principal, type ResourceRef } from '@canopy/contracts';
import { allows, canSee, decide } from '@canopy/policy';
import { Injectable } from '@nestjs/common';
import { Accounts } from '../../authentication/accounts';
import type { Finding, Located, Lookup } from '../../scoping/cell-finder';
import { assertComplete, Locator } from '../../scoping/locator';
import { isNamedBy, type RequestScope } from '../../scoping/scope';

/** A subject and a resource that the caller may ask about, ready for the policy. */
export interface DecisionInput extends Located {
  readonly principal: Principal | null;
}

function isCaller(scope: RequestScope, subject: Key | null): boolean {
  return subject !== null && isNamedBy(actorOf(scope), subject);
}

export function permits(input: DecisionInput | null, action: string): boolean {
  return input !== null && allows(decide(input.principal, action, input.facts));
}

/** Gathers what a question needs, and decides whether the caller may have the answer. */
@Injectable()
export class Evaluator {
  constructor(
    private readonly locator: Locator,
    private readonly accounts: Accounts,
  ) {}

  /**
   * Null if the subject or the resource is unknown, and exactly the same if the resource is hidden
   * from the caller. Anyone may ask about themselves or about someone who is not signed in.
   */
  async loadInput(
    scope: RequestScope,
    subject: Key | null | undefined,
    resource: ResourceRef | undefined,
  ): Promise<DecisionInput | null> {
    if (subject === undefined || resource === undefined) return null;
    if (isCaller(scope, subject)) {
      const found = await this.findAsCaller(scope, resource);
      return found && { ...found, principal: actorOf(scope) };
    }
    const lookup = this.locator.lookUp(scope, subject, resource);
    const found = await this.ifCallerMayAsk(scope, subject, resource, lookup);
    return found && this.withPrincipal(scope, subject, found);
  }

  /** What the policy says of that case. Where it can, the cell says so itself, and no facts travel. */
  async allows(
    scope: RequestScope,
    subject: Key | null | undefined,
    action: string,
    resource: ResourceRef | undefined,
  ): Promise<boolean> {
    if (subject === undefined || resource === undefined) return false;
    if (isCaller(scope, subject))
      return permits(await this.loadInput(scope, subject, resource), action);

    const lookup = this.locator.lookUp(scope, subject, resource, action);
    const found = await this.ifCallerMayAsk(scope, subject, resource, lookup);
    if (!found) return false;
    const { cell, facts } = found;
    if ('allowed' in facts) return facts.allowed;
    return permits(await this.withPrincipal(scope, subject, { cell, facts }), action);
  }

  /** For questions about other people. Refuses a caller who can see the resource but may not ask. */
  async findAsOwner(scope: RequestScope, resource: ResourceRef): Promise<Located | null> {
    const found = await this.findAsCaller(scope, resource);
    if (!found || actorOf(scope).admin || found.facts.role === 'owner') return found;
    throw forbidden('Only an Owner of the organization may ask about other people');
  }

  /** The lookup is under way, so both questions travel in one message. */
  private async ifCallerMayAsk<Facts extends Finding>(
    scope: RequestScope,
    subject: Key | null,
    resource: ResourceRef,
    pending: Promise<Lookup<Facts>>,
  ): Promise<Located<Facts> | null> {
    const [lookup, mayAsk] = await Promise.all([
      pending,
      actorOf(scope).admin ||
        (subject === null ? this.findAsCaller(scope, resource) : this.findAsOwner(scope, resource)),
    ]);
    if (lookup.found && mayAsk) return lookup.found;
    await assertComplete(lookup);
    return null;
  }

  private async withPrincipal(
    scope: RequestScope,
    subject: Key | null,
    found: Located,
  ): Promise<DecisionInput | null> {
    if (subject === null) return { ...found, principal: null };
    // An organization keeps a copy of its own Users only. Anyone else takes a second lookup.
    const principal = found.facts.account ?? (await this.accounts.find(scope, subject));
    return principal && { ...found, principal };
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
