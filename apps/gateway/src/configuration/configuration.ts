import { busOptions } from '@canopy/bus';
import {
  GatewayVariables,
  LinkVariables,
  ProcessVariables,
  BusVariables,
  chosenExporters,
  readConfiguration,
} from '@canopy/runtime';

export class GatewayConfiguration {
  readonly variables = readConfiguration(
    GatewayVariables.extend({
      ...ProcessVariables.shape,
      ...BusVariables.shape,
      ...LinkVariables.shape,
    }),
  );

  readonly host = this.variables.CANOPY_HOST;
  readonly port = this.variables.CANOPY_PORT;
  readonly baseUrl = this.variables.CANOPY_EXTERNAL_URL ?? `http://127.0.0.1:${this.port}`;
  readonly hostname = new URL(this.baseUrl).hostname;
  /**
   * Whether the readiness probe fails while any service is down. Behind a load balancer this should
   * be false, or one dead service would take every gateway out of use.
   */
  readonly readinessNeedsAllServices = this.variables.CANOPY_READINESS === 'all';
  readonly traced = chosenExporters(this.variables).length > 0;
  readonly trustedProxies = this.variables.CANOPY_TRUSTED_PROXIES;
  readonly rateLimits = {
    perToken: this.variables.CANOPY_RATE_LIMIT_PER_TOKEN,
    perIpAddress: this.variables.CANOPY_RATE_LIMIT_PER_ADDRESS,
  };
  readonly bus = busOptions(this.variables);
}
