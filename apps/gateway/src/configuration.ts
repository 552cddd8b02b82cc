import {
  ExternalUrl,
  oneOf,
  Port,
  ProcessVariables,
  readConfiguration,
  wholeNumber,
} from '@canopy/runtime';
import ipaddr from 'ipaddr.js';
import { z } from 'zod';

const Networks = z
  .string()
  .transform((list) => list.split(',').map((entry) => entry.trim()))
  .refine(
    (entries) =>
      entries.every(
        (entry) => ipaddr.isValid(entry) || (ipaddr.isValidCIDR(entry) && !entry.endsWith('/0')),
      ),
    'must list addresses or ranges, such as 10.0.0.0/8',
  );

const GatewayVariables = ProcessVariables.extend({
  CANOPY_PORT: Port.default(8080),
  CANOPY_EXTERNAL_URL: ExternalUrl.optional(),
  CANOPY_READINESS: oneOf(['own', 'all']).default('own'),
  CANOPY_TRUSTED_PROXIES: Networks.optional(),
  CANOPY_RATE_LIMIT_PER_TOKEN: wholeNumber(0, 1e9).default(120_000),
  CANOPY_RATE_LIMIT_PER_ADDRESS: wholeNumber(0, 1e9).default(30_000),
});

export class GatewayConfiguration {
  private readonly variables = readConfiguration(GatewayVariables);

  readonly logLevel = this.variables.CANOPY_LOG_LEVEL;
  readonly host = this.variables.CANOPY_HOST;
  readonly port = this.variables.CANOPY_PORT;
  readonly baseUrl = this.variables.CANOPY_EXTERNAL_URL ?? `http://127.0.0.1:${this.port}`;
  /** Behind a load balancer one dead service must not take every gateway out of use. */
  readonly readinessNeedsAllServices = this.variables.CANOPY_READINESS === 'all';
  readonly trustedProxies = this.variables.CANOPY_TRUSTED_PROXIES;
  readonly rateLimits = {
    perToken: this.variables.CANOPY_RATE_LIMIT_PER_TOKEN,
    perAddress: this.variables.CANOPY_RATE_LIMIT_PER_ADDRESS,
  };
  readonly bus = {
    cluster: this.variables.CANOPY_CLUSTER_NATS_URL,
    cells: this.variables.CANOPY_CELL_NATS_URLS,
  };
}
