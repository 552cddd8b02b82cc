import type { Bus } from '@canopy/bus';
import { CELL_SERVICES, checkReady, newScope } from '@canopy/contracts';
import type { FastifyInstance } from 'fastify';
import type { GatewayConfiguration } from './configuration/configuration';

export async function assertReady(bus: Bus, configuration: GatewayConfiguration): Promise<void> {
  bus.link(null).require();
  if (!configuration.readinessNeedsAllServices) return;
  await Promise.all([
    bus.ask(checkReady('identity'), newScope(), null),
    ...bus.cells.flatMap((cell) =>
      CELL_SERVICES.map((service) => bus.ask(checkReady(service), newScope({ cell }), null)),
    ),
  ]);
}

export function serveProbes(
  server: FastifyInstance,
  bus: Bus,
  configuration: GatewayConfiguration,
): void {
  server.get('/-/liveness', () => ({ status: 'ok' }));
  server.get('/-/readiness', (_request, reply) =>
    assertReady(bus, configuration).then(
      () => ({ status: 'ok' }),
      ({ message }: Error) =>
        reply.code(503).header('retry-after', 1).send({ status: 'failed', message }),
    ),
  );
}
