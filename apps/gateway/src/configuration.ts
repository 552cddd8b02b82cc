import { oneOf, Port, ProcessVariables, readConfiguration } from '@canopy/runtime';
import { z } from 'zod';

const GatewayVariables = ProcessVariables.extend({
  CANOPY_PORT: Port.default(8080),
  CANOPY_EXTERNAL_URL: z
    .url({ protocol: /^https?$/, error: 'must be an http:// or https:// URL' })
    .optional(),
  CANOPY_READINESS: oneOf(['own', 'all']).default('own'),
});

export class GatewayConfiguration {
  private readonly variables = readConfiguration(GatewayVariables);

  readonly logLevel = this.variables.CANOPY_LOG_LEVEL;
  readonly host = this.variables.CANOPY_HOST;
  readonly port = this.variables.CANOPY_PORT;
  /** Links are built from this, never from a request's Host header. It has no trailing slash. */
  readonly baseUrl = (
    this.variables.CANOPY_EXTERNAL_URL ?? `http://127.0.0.1:${this.port}`
  ).replace(/\/+$/, '');
  /** Behind a load balancer one dead service must not take every gateway out of use. */
  readonly readinessNeedsAllServices = this.variables.CANOPY_READINESS === 'all';
  readonly bus = {
    cluster: this.variables.CANOPY_CLUSTER_NATS_URL,
    cells: this.variables.CANOPY_CELL_NATS_URLS,
  };
}
