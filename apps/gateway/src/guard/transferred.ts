import { unavailable } from '@canopy/contracts';
import type { FastifyInstance } from 'fastify';
import type { Locator } from '../scoping/locator';
import type { LevelScope, RequestScope } from '../scoping/scope';

/* A group or project that changes organization in the middle of a request is neither missing nor empty. */

/** The error to answer with, if the request's target has left since the guard found it. */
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

export function checkEmptyLists(server: FastifyInstance, locator: Locator): void {
  server.addHook('preSerialization', (request, _reply, payload, done) => {
    if (!Array.isArray(payload) || payload.length > 0) return done(null, payload);
    void transferredMeanwhile(locator, request.scope).then((error) =>
      error ? done(error) : done(null, payload),
    );
  });
}
