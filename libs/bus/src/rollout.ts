import { setTimeout as sleep } from 'node:timers/promises';
import { checkReady, newScope, SERVICES, type Service } from '@canopy/contracts';
import { isOlder, RELEASE, type Logger } from '@canopy/runtime';
import type { Bus } from './bus';

/**
 * The services that are upgraded before each process. A release may use the new calls and fields of
 * these services at once. Its other calls must also work with the previous release.
 */
const UPGRADED_FIRST: Record<Service | 'gateway', readonly Service[]> = {
  identity: [],
  namespace: ['identity'],
  organization: ['identity', 'namespace'],
  audit: ['namespace'],
  governance: ['namespace'],
  gateway: SERVICES,
};

/** After this time a process starts anyway, so that one cell on an old release cannot stop all. */
export const ROLLOUT_PATIENCE_MS = 5 * 60_000;

/** NATS hands each call to a random replica, so it takes many calls to hear from all of them. */
const SAMPLES = 32;
const CONNECT_LIMIT_MS = 3_000;

async function hasOlderReplica(bus: Bus, service: Service, cell: string | null): Promise<boolean> {
  await Promise.race([bus.link(cell).established, sleep(CONNECT_LIMIT_MS, null, { ref: false })]);
  const ask = (): Promise<string | null> => bus.ask(checkReady(service), newScope({ cell }), null);
  try {
    for (let sample = 0; sample < SAMPLES; sample++)
      if (isOlder((await ask()) ?? '0.1.0', RELEASE)) return true;
  } catch {
    // A service that is down must not keep the others from starting.
  }
  return false;
}

/**
 * Waits while a service that is upgraded before this process still runs an older release. So all
 * services can be told to upgrade at once, and still do so in a safe order.
 */
export async function awaitTurnInRollout(
  process: Service | 'gateway',
  bus: Bus,
  logger: Logger,
): Promise<void> {
  const limit = Date.now() + ROLLOUT_PATIENCE_MS;
  async function awaitUpgradeOf(service: Service, cell: string | null): Promise<void> {
    for (let round = 0; await hasOlderReplica(bus, service, cell); round++) {
      const about = { awaited: service, in: cell };
      if (Date.now() > limit) return logger.error(about, 'starting beside an older release');
      if (round % 20 === 0) logger.warn(about, 'waiting for an older release to be replaced');
      await sleep(500);
    }
  }
  await Promise.all(
    UPGRADED_FIRST[process].flatMap((service) =>
      (service === 'identity' ? [null] : bus.cells).map((cell) => awaitUpgradeOf(service, cell)),
    ),
  );
}
