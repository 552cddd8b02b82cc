import { ExternalUrl, oneOf, Port, ProcessVariables, readConfiguration } from '@canopy/runtime';

const GatewayVariables = ProcessVariables.extend({
  CANOPY_PORT: Port.default(8080),
  CANOPY_EXTERNAL_URL: ExternalUrl.optional(),
  CANOPY_READINESS: oneOf(['own', 'all']).default('own'),
});

export class GatewayConfiguration {
  private readonly variables = readConfiguration(GatewayVariables);

  readonly logLevel = this.variables.CANOPY_LOG_LEVEL;
  readonly host = this.variables.CANOPY_HOST;
  readonly port = this.variables.CANOPY_PORT;
  readonly baseUrl = this.variables.CANOPY_EXTERNAL_URL ?? `http://127.0.0.1:${this.port}`;
  /** Behind a load balancer one dead service must not take every gateway out of use. */
  readonly readinessNeedsAllServices = this.variables.CANOPY_READINESS === 'all';
  readonly bus = {
    cluster: this.variables.CANOPY_CLUSTER_NATS_URL,
    cells: this.variables.CANOPY_CELL_NATS_URLS,
  };
}
