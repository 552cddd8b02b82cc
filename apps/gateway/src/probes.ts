import { awaitTurnInRollout, type Bus } from '@canopy/bus';
import { CELL_SERVICES, checkReady, newScope, unavailable } from '@canopy/contracts';
import type { Logger } from '@canopy/runtime';
import type { FastifyInstance } from 'fastify';
import type { GatewayConfiguration } from './configuration/configuration';

/** Returns a function that rejects while the gateway should get no requests. */
export function readinessCheck(
  bus: Bus,
  configuration: GatewayConfiguration,
  logger: Logger,
): () => Promise<void> {
  let isItsTurn = false;
  void bus
    .link(null)
    .established.then(() => awaitTurnInRollout('gateway', bus, logger))
    .then(() => (isItsTurn = true));

  return async () => {
    bus.link(null).require();
    if (!isItsTurn) throw unavailable('the services may still run an older release');
    if (!configuration.readinessNeedsAllServices) return;
    await Promise.all([
      bus.ask(checkReady('identity'), newScope(), null),
      ...bus.cells.flatMap((cell) =>
        CELL_SERVICES.map((service) => bus.ask(checkReady(service), newScope({ cell }), null)),
      ),
    ]);
  };
}

export function serveProbes(server: FastifyInstance, assertReady: () => Promise<void>): void {
  server.get('/-/liveness', () => ({ status: 'ok' }));
  server.get('/-/readiness', (_request, reply) =>
    assertReady().then(
      () => ({ status: 'ok' }),
      ({ message }: Error) =>
        reply.code(503).header('retry-after', 1).send({ status: 'failed', message }),
    ),
  );
}
