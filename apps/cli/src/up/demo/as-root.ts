import { Bus } from '@canopy/bus';
import { createToken, findAccounts, newScope, revokeToken } from '@canopy/contracts';
import { dayFromNow } from '@canopy/policy';
import { createLogger } from '@canopy/runtime';
import type { ServerGroups } from '../../servers/server-group';

const ROOT_ID = 1;

/**
 * Runs `work` with a temporary token for the root account, and revokes the token afterwards.
 * `canopy up` stores no API token, so it creates one over NATS with the gateway's credentials. The
 * installation's audit log records the creation and the revocation.
 */
export async function asRoot(
  { cluster }: ServerGroups,
  purpose: string,
  work: (token: string) => Promise<void>,
): Promise<void> {
  const logger = createLogger('error', { service: 'gateway', cell: null });
  const bus = new Bus(
    'gateway',
    { cluster: cluster.natsUrl('gateway'), cells: [], streamReplicas: 1 },
    logger,
  );
  try {
    await bus.link(null).established;
    const [actor = null] = await bus.ask(findAccounts, newScope(), [ROOT_ID]);
    const { id, secret } = await bus.ask(createToken, newScope({ actor }), {
      userId: ROOT_ID,
      name: purpose,
      scopes: ['api', 'sudo'],
      expiresAt: dayFromNow(2),
      organizationId: null,
      impersonation: false,
    });
    await work(secret).finally(() => bus.ask(revokeToken, newScope({ actor }), { id, reach: {} }));
  } finally {
    await bus.close();
  }
}
