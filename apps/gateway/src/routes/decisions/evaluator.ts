import {
  actorOf,
  forbidden,
  type AccessQuestion,
  type Key,
  type Principal,
  type ResourceRef,
} from '@canopy/contracts';
import { allows, canSee, decide } from '@canopy/policy';
import { Injectable } from '@nestjs/common';
import { Accounts } from '../../authentication/accounts';
import type { Finding, Located, Lookup } from '../../scoping/cell-finder';
import { assertComplete, Locator } from '../../scoping/locator';
import { isNamedBy, type RequestScope } from '../../scoping/scope';

/** Everything that the policy needs to decide about one subject and one resource. */
export interface DecisionInput extends Located {
  readonly principal: Principal | null;
}

function isCaller(scope: RequestScope, subject: Key | null): boolean {
  return subject !== null && isNamedBy(actorOf(scope), subject);
}

export function permits(input: DecisionInput | null, action: string): boolean {
  return input !== null && allows(decide(input.principal, action, input.facts));
}

/** Loads the access facts for an AuthZEN question, and checks that the caller may ask it. */
@Injectable()
export class Evaluator {
  constructor(
    private readonly locator: Locator,
    private readonly accounts: Accounts,
  ) {}

  /**
   * Loads what the policy needs to decide about a subject and a resource. Returns null if either is
   * unknown, and also if the resource is hidden from the caller, so that the two cases look the
   * same. Any caller may ask about themselves, or about a visitor who is not signed in.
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

  /**
   * Decides whether the subject may perform the action on the resource. Where possible, the
   * namespace service applies the policy itself and returns only the decision, which is cheaper
   * than sending the access facts.
   */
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

  /**
   * Decides the ordinary questions of a batch together: those about other people, which an
   * administrator or an Owner asks. Returns nothing for the rest, which need `allows`.
   */
  async allowsEach(
    scope: RequestScope,
    questions: (AccessQuestion | undefined)[],
  ): Promise<(boolean | undefined)[]> {
    const ordinary = questions.filter(
      (each) => each && !isCaller(scope, each.subject),
    ) as AccessQuestion[];
    const rulings = await this.locator.rulings(scope, ordinary);
    const mayAskIn = await this.ownedAmong(
      scope,
      new Set(rulings.flatMap((each) => each?.organization.id ?? [])),
    );
    let at = 0;
    return questions.map((question) => {
      const ruling = question && question === ordinary[at] ? rulings[at++] : undefined;
      return ruling && mayAskIn.has(ruling.organization.id) ? ruling.allowed : undefined;
    });
  }

  /**
   * Finds a resource for a question about other people, which only an administrator or an Owner of
   * the organization may ask. Throws 403 for any other caller who can see the resource.
   */
  async findAsOwner(scope: RequestScope, resource: ResourceRef): Promise<Located | null> {
    const found = await this.findAsCaller(scope, resource);
    if (!found || actorOf(scope).admin || found.facts.role === 'owner') return found;
    throw forbidden('Only an Owner of the organization may ask about other people');
  }

  /**
   * Returns the result of the subject's lookup if the caller may ask about that subject. The lookup
   * is passed in already started, so that it shares one message with the caller's lookup.
   */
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

  /** Returns those of the organizations that the caller owns, or all for an administrator. */
  private async ownedAmong(
    scope: RequestScope,
    organizationIds: Set<number>,
  ): Promise<Set<number>> {
    const { id, admin } = actorOf(scope);
    if (admin) return organizationIds;
    const lookups = await Promise.all(
      [...organizationIds].map((key) =>
        this.locator.lookUp(scope, id, { type: 'organization', key }),
      ),
    );
    return new Set(
      lookups.flatMap(({ found }) =>
        found?.facts.role === 'owner' ? found.facts.organization.id : [],
      ),
    );
  }

  private async withPrincipal(
    scope: RequestScope,
    subject: Key | null,
    found: Located,
  ): Promise<DecisionInput | null> {
    if (subject === null) return { ...found, principal: null };
    // The namespace service has copies only of the organization's own Users, so any other account
    // needs a second lookup, in the identity service.
    const principal = found.facts.account ?? (await this.accounts.find(scope, subject));
    return principal && { ...found, principal };
  }

  private async findAsCaller(scope: RequestScope, resource: ResourceRef): Promise<Located | null> {
    const actor = actorOf(scope);
    const lookup = await this.locator.lookUp(scope, actor.id, resource);
    const { found } = lookup;
    // An Owner may know about their organization even while it is marked for deletion.
    if (found && (actor.admin || found.facts.role === 'owner' || canSee(actor, found.facts)))
      return found;
    await assertComplete(lookup);
    return null;
  }
}
