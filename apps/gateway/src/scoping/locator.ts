import { Bus } from '@canopy/bus';
import {
  DEFAULT_ORGANIZATION_ID,
  fetchAccessFacts,
  notFound,
  unavailable,
  type AccessFacts,
  type AccessQuestion,
  type Key,
  type ResourceRef,
  type Scope,
} from '@canopy/contracts';
import { canSee } from '@canopy/policy';
import { Injectable } from '@nestjs/common';
import { gather } from './gather';
import type { LevelScope, RequestScope } from './scope';

export interface Located {
  readonly cell: string;
  readonly facts: AccessFacts;
}

export interface Lookup {
  readonly found: Located | null;
  /** False if a cell did not answer, so that "not found" cannot be said. */
  readonly complete: boolean;
}

const NOUNS = {
  organization: 'Organization',
  group: 'Group',
  project: 'Project',
  namespace: 'Namespace',
};

/** Call before saying that something is missing or hidden: with a cell down, neither may be said. */
export function assertComplete({ complete }: Lookup): void {
  if (!complete) throw unavailable('the namespace service is not answering');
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
  private readonly ask: (scope: Scope, question: AccessQuestion) => Promise<Lookup>;

  constructor(private readonly bus: Bus) {
    this.ask = gather(250, (scope, questions: AccessQuestion[]) =>
      this.askEveryCell(scope, questions),
    );
  }

  /** What lies outside the organization that the request is confined to is not found. */
  async lookUp(scope: RequestScope, subject: Key | null, resource: ResourceRef): Promise<Lookup> {
    const lookup = await this.ask(scope, { subject, resource });
    const outside =
      scope.confinedTo !== null && lookup.found?.facts.organization.id !== scope.confinedTo;
    const stale =
      lookup.found?.facts.redirected && (await this.isTakenElsewhere(scope, resource, lookup));
    return outside || stale ? { ...lookup, found: null } : lookup;
  }

  /** The scope of a resource that the caller can see. Otherwise it does not exist. */
  async enter(scope: RequestScope, resource: ResourceRef): Promise<LevelScope> {
    const lookup = await this.lookUp(scope, scope.actor?.id ?? null, resource);
    if (lookup.found && canSee(scope.actor, lookup.found.facts))
      return scopeAt(scope, lookup.found);
    assertComplete(lookup);
    throw missing(resource);
  }

  /** The id of a second group, project or namespace, which must be in the same organization. */
  async neighbour(scope: LevelScope, resource: ResourceRef): Promise<number> {
    const { nodeId } = await this.enter({ ...scope, confinedTo: scope.organizationId }, resource);
    if (nodeId === null) throw missing(resource);
    return nodeId;
  }

  /** A cell ends its redirects when their top-level path is taken, but only if it is taken there. */
  private async isTakenElsewhere(
    scope: Scope,
    { key }: ResourceRef,
    { found, complete }: Lookup,
  ): Promise<boolean> {
    if (this.bus.cells.length === 1) return false;
    const [topLevel = ''] = String(key).split('/');
    const holder = (
      await this.ask(scope, { subject: null, resource: { type: 'namespace', key: topLevel } })
    ).found;
    return (
      !complete || (holder !== null && !holder.facts.redirected && holder.cell !== found?.cell)
    );
  }

  private async askEveryCell(scope: Scope, questions: AccessQuestion[]): Promise<Lookup[]> {
    const replies = await Promise.all(
      this.bus.cells.map(async (cell) => ({
        cell,
        answers: await this.bus
          .ask(fetchAccessFacts, { ...scope, cell }, questions)
          .catch(() => null),
      })),
    );
    const complete = replies.every(({ answers }) => answers !== null);

    return questions.map((_, at) => {
      let found: Located | null = null;
      for (const { cell, answers } of replies) {
        const facts = answers?.[at];
        // What holds a path now comes before what once did.
        if (facts && (!found || found.facts.redirected)) found = { cell, facts };
      }
      return { found, complete };
    });
  }
}
