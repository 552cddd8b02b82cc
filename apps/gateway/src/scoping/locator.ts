import { Bus } from '@canopy/bus';
import {
  DEFAULT_ORGANIZATION_ID,
  notFound,
  unavailable,
  type AccessQuestion,
  type Key,
  type ResourceRef,
  type Ruling,
  type Scope,
} from '@canopy/contracts';
import { canSee } from '@canopy/policy';
import { Injectable } from '@nestjs/common';
import { CellFinder, isRedirected, type Finding, type Located, type Lookup } from './cell-finder';
import { assertRequirementsMet } from './requirements';
import type { LevelScope, RequestScope } from './scope';

const NOUNS = {
  organization: 'Organization',
  group: 'Group',
  project: 'Project',
  namespace: 'Namespace',
};

/**
 * Throws 503 if a cell that could have the resource did not reply. Call this function before
 * returning 404 for a missing or hidden resource, so that both cases look the same in an outage.
 */
export async function assertComplete({ isComplete }: Lookup<Finding>): Promise<void> {
  if (!(await isComplete())) throw unavailable('the namespace service is not answering');
}

export function missing({ type }: ResourceRef): Error {
  return notFound(NOUNS[type]);
}

/**
 * Returns the request's current organization. That is the one in the organization header, or else
 * the one that the token is bound to, or else the caller's home organization. An anonymous caller
 * gets the default organization.
 */
export function currentOrganization({ confinedTo, caller }: RequestScope): ResourceRef {
  return {
    type: 'organization',
    key: confinedTo ?? caller?.homeOrganizationId ?? DEFAULT_ORGANIZATION_ID,
  };
}

export function scopeAt(scope: RequestScope, { cell, facts }: Located): LevelScope {
  const place = {
    cell,
    facts,
    organizationId: facts.organization.id,
    nodeId: facts.node?.id ?? null,
  };
  return Object.assign({}, scope, place);
}

/** Finds a resource's cell and organization, and a person's access facts there, in one call. */
@Injectable()
export class Locator {
  private readonly finder: CellFinder;

  constructor(private readonly bus: Bus) {
    this.finder = new CellFinder(bus);
  }

  /**
   * Looks up a resource, together with the subject's access facts. If the request is confined to
   * one organization, a resource in any other organization counts as not found. A lookup for the
   * caller is refused if they do not meet the organization's sign-in requirements.
   */
  lookUp(scope: RequestScope, subject: Key | null, resource: ResourceRef): Promise<Lookup>;
  lookUp(
    scope: RequestScope,
    subject: Key | null,
    resource: ResourceRef,
    action: string,
  ): Promise<Lookup<Finding>>;
  async lookUp(
    scope: RequestScope,
    subject: Key | null,
    resource: ResourceRef,
    action?: string,
  ): Promise<Lookup<Finding>> {
    const { confinedTo } = scope;
    const lookup = await this.finder.find(scope, { subject, resource, action }, confinedTo);
    const stale =
      lookup.found &&
      isRedirected(lookup.found.facts) &&
      (await this.isTakenElsewhere(scope, resource, lookup));
    const found = stale ? null : lookup.found;
    if (found && scope.caller?.assurance && subject === scope.actor?.id)
      await this.assertRequirementsMet(scope, found);
    if (confinedTo === null) return { ...lookup, found };

    return {
      found: found?.facts.organization.id === confinedTo ? found : null,
      // Only the cell of the organization that the request is confined to could have the resource,
      // so an outage of any other cell does not matter.
      isComplete: async () => {
        const home = await this.finder.find(scope, {
          subject: null,
          resource: { type: 'organization', key: confinedTo },
        });
        return !stale && home.found ? lookup.isComplete([home.found.cell]) : lookup.isComplete();
      },
    };
  }

  /**
   * Asks for many decisions in few messages. Returns nothing for a question that needs `lookUp`,
   * such as one about another cell or about an organization that the request may not touch.
   */
  async rulings(scope: RequestScope, questions: AccessQuestion[]): Promise<(Ruling | undefined)[]> {
    return (await this.finder.askOneCell(scope, questions)).map((reply) =>
      reply &&
      'allowed' in reply &&
      (scope.confinedTo ?? reply.organization.id) === reply.organization.id
        ? reply
        : undefined,
    );
  }

  /** Returns the scope for acting on a resource. Throws 404 unless the caller can see it. */
  async enter(scope: RequestScope, resource: ResourceRef): Promise<LevelScope> {
    const lookup = await this.lookUp(scope, scope.actor?.id ?? null, resource);
    if (lookup.found && canSee(scope.actor, lookup.found.facts))
      return scopeAt(scope, lookup.found);
    await assertComplete(lookup);
    throw missing(resource);
  }

  /**
   * Returns the scope of an organization for a request whose own protocol proves its right to it,
   * as SCIM's does. Throws `absence` if the organization does not exist or is deleted.
   */
  async enterUnchecked(scope: RequestScope, id: number, absence: Error): Promise<LevelScope> {
    const lookup = await this.lookUp(scope, null, { type: 'organization', key: id });
    if (lookup.found && !lookup.found.facts.organization.deleted)
      return scopeAt(scope, lookup.found);
    await assertComplete(lookup);
    throw absence;
  }

  /**
   * Returns the id of a second group, project or namespace that a request names. Throws 404 unless
   * the caller can see it and it is in the same organization as the request's main resource.
   */
  async idInSameOrganization(scope: LevelScope, resource: ResourceRef): Promise<number> {
    const { nodeId } = await this.enter({ ...scope, confinedTo: scope.organizationId }, resource);
    if (nodeId === null) throw missing(resource);
    return nodeId;
  }

  /** A resource that is hidden from the caller must still look like a missing one. */
  private async assertRequirementsMet(
    scope: RequestScope,
    { cell, facts }: Located<Finding>,
  ): Promise<void> {
    if (scope.despiteRequirements || 'allowed' in facts) return;
    if ((scope.confinedTo ?? facts.organization.id) !== facts.organization.id) return;
    if (facts.role === 'owner' || scope.actor?.admin || canSee(scope.actor, facts))
      await assertRequirementsMet(this.bus, scope, { cell, facts });
  }

  /**
   * Returns true if a redirect may be stale because another cell now has its top-level path. A cell
   * removes its redirects when their top-level path is taken in that same cell, but does not learn
   * when the path is taken in another.
   */
  private async isTakenElsewhere(
    scope: Scope,
    { key }: ResourceRef,
    { found, isComplete }: Lookup<Finding>,
  ): Promise<boolean> {
    if (this.bus.cells.length === 1) return false;
    const [topLevel = ''] = String(key).split('/');
    const holder = (
      await this.finder.find(scope, {
        subject: null,
        resource: { type: 'namespace', key: topLevel },
      })
    ).found;
    return (
      !(await isComplete()) ||
      (holder !== null && !isRedirected(holder.facts) && holder.cell !== found?.cell)
    );
  }
}
