import { Bus } from '@canopy/bus';
import {
  DEFAULT_ORGANIZATION_ID,
  notFound,
  unavailable,
  type Key,
  type ResourceRef,
  type Scope,
} from '@canopy/contracts';
import { canSee } from '@canopy/policy';
import { Injectable } from '@nestjs/common';
import { CellFinder, isRedirected, type Finding, type Located, type Lookup } from './cell-finder';
import type { LevelScope, RequestScope } from './scope';

const NOUNS = {
  organization: 'Organization',
  group: 'Group',
  project: 'Project',
  namespace: 'Namespace',
};

/** Call before saying that something is missing or hidden: with a cell down, neither may be said. */
export async function assertComplete({ isComplete }: Lookup<Finding>): Promise<void> {
  if (!(await isComplete())) throw unavailable('the namespace service is not answering');
}

export function missing({ type }: ResourceRef): Error {
  return notFound(NOUNS[type]);
}

/** The header's organization, else the token's, else the caller's home. */
export function currentOrganization({ confinedTo, caller }: RequestScope): ResourceRef {
  return {
    type: 'organization',
    key: confinedTo ?? caller?.homeOrganizationId ?? DEFAULT_ORGANIZATION_ID,
  };
}

export function scopeAt(scope: RequestScope, { cell, facts }: Located): LevelScope {
  return {
    ...scope,
    cell,
    facts,
    organizationId: facts.organization.id,
    nodeId: facts.node?.id ?? null,
  };
}

/** Finds a resource's cell and organization, and someone's access facts there, in one hop. */
@Injectable()
export class Locator {
  private readonly finder: CellFinder;

  constructor(private readonly bus: Bus) {
    this.finder = new CellFinder(bus);
  }

  /** What lies outside the organization that the request is confined to is not found. */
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
    if (confinedTo === null) return { ...lookup, found };

    return {
      found: found?.facts.organization.id === confinedTo ? found : null,
      // Only that organization's cell could have had it.
      isComplete: async () => {
        const home = await this.finder.find(scope, {
          subject: null,
          resource: { type: 'organization', key: confinedTo },
        });
        return !stale && home.found ? lookup.isComplete([home.found.cell]) : lookup.isComplete();
      },
    };
  }

  /** The scope of a resource that the caller can see. Otherwise it does not exist. */
  async enter(scope: RequestScope, resource: ResourceRef): Promise<LevelScope> {
    const lookup = await this.lookUp(scope, scope.actor?.id ?? null, resource);
    if (lookup.found && canSee(scope.actor, lookup.found.facts))
      return scopeAt(scope, lookup.found);
    await assertComplete(lookup);
    throw missing(resource);
  }

  /** The id of a second group, project or namespace, which must be in the same organization. */
  async idInSameOrganization(scope: LevelScope, resource: ResourceRef): Promise<number> {
    const { nodeId } = await this.enter({ ...scope, confinedTo: scope.organizationId }, resource);
    if (nodeId === null) throw missing(resource);
    return nodeId;
  }

  /** A cell ends its redirects when their top-level path is taken, but only if it is taken there. */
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
