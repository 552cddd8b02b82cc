import { unavailable } from '@canopy/contracts';
import type { FastifyInstance } from 'fastify';
import type { Locator } from '../scoping/locator';
import type { LevelScope, RequestScope } from '../scoping/scope';

/*
 * A group or project can be transferred to another organization in the middle of a request. The
 * service then finds nothing in the old organization. This file turns the resulting 404 or empty
 * list into a 503, so that the client retries.
 */

/**
 * Returns a 503 error if the request's group or project has been transferred to another
 * organization since the guard found it, and otherwise null.
 */
export async function transferredMeanwhile(
  locator: Locator,
  scope: RequestScope | LevelScope | null,
): Promise<Error | null> {
  const node = scope && 'facts' in scope && scope.facts.node;
  if (!node) return null;
  const type = node.kind === 'project' ? 'project' : 'namespace';
  const now = await locator.enter(scope, { type, key: node.id }).catch(() => scope);
  return now.organizationId === scope.organizationId
    ? null
    : unavailable('it has just been transferred');
}

/** Replaces an empty list with a 503 if its group or project was transferred during the request. */
export function checkEmptyLists(server: FastifyInstance, locator: Locator): void {
  server.addHook('preSerialization', (request, _reply, payload, done) => {
    if (!Array.isArray(payload) || payload.length > 0) return done(null, payload);
    void transferredMeanwhile(locator, request.scope).then((error) =>
      error ? done(error) : done(null, payload),
    );
  });
}
