import type { Service } from '@canopy/contracts';
import { databaseVariable } from '@canopy/runtime';
import { deployFile, programOf } from '../system/programs';
import { LOOPBACK } from './ports';
import type { ServerGroup, ServerGroups } from './server-group';
import type { ProcessPlan } from './supervisor';

/*
 * This file builds the command and environment of each process that `canopy up` runs. Each process
 * gets its own credentials, and never those of another process.
 */

/**
 * Returns the user's environment variables that the services inherit. Variables that `canopy up`
 * sets itself, or passes to only one service, are left out.
 */
function inherited(): NodeJS.ProcessEnv {
  const withheld =
    /^CANOPY_(ROOT_|(AUDIT|SECRETS)_KEY$|PROBE_PORT$|CELL$|\w+_DATABASE_(OWNER_)?URL$)/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !withheld.test(name)));
}

function busVariables(
  user: Service | 'gateway',
  cluster: ServerGroup,
  cells: readonly ServerGroup[],
): NodeJS.ProcessEnv {
  return {
    CANOPY_CLUSTER_NATS_URL: cluster.natsUrl(user),
    CANOPY_CELL_NATS_URLS: cells.map((cell) => `${cell.name}=${cell.natsUrl(user)}`).join(','),
  };
}

function databaseVariables(serverGroup: ServerGroup, service: Service): NodeJS.ProcessEnv {
  return {
    ...inherited(),
    CANOPY_CELL: serverGroup.cell ?? undefined,
    [databaseVariable(service, 'service')]: serverGroup.databaseUrls(service).service,
  };
}

function at(serverGroup: ServerGroup, name: string): Pick<ProcessPlan, 'name' | 'cell' | 'label'> {
  return { name, cell: serverGroup.cell, label: `${serverGroup.name}-${name}` };
}

function node(app: string): string[] {
  return [process.execPath, programOf(app, 'main')];
}

export function postgresPlan(serverGroup: ServerGroup, command: string[]): ProcessPlan {
  return {
    ...at(serverGroup, 'postgres'),
    tier: 'infrastructure',
    command,
    env: { PATH: process.env['PATH'] },
  };
}

export function natsPlan(serverGroup: ServerGroup, program: string, store: string): ProcessPlan {
  const configuration = deployFile(serverGroup.cell ? 'nats/cell.conf' : 'nats/cluster.conf');
  return {
    ...at(serverGroup, 'nats'),
    tier: 'infrastructure',
    command: [
      program,
      '--config',
      configuration,
      '--addr',
      LOOPBACK,
      '--port',
      String(serverGroup.ports.nats),
    ],
    // NATS parses an environment variable with the syntax of its configuration file, so the path of
    // the store must be quoted.
    env: {
      PATH: process.env['PATH'],
      ...serverGroup.natsPasswords(),
      CANOPY_NATS_STORE: JSON.stringify(store),
    },
  };
}

export function servicePlan(
  { cluster, cells }: ServerGroups,
  serverGroup: ServerGroup,
  service: Service,
  more?: NodeJS.ProcessEnv,
): ProcessPlan {
  const env = {
    ...databaseVariables(serverGroup, service),
    ...busVariables(service, cluster, serverGroup.cell ? [serverGroup] : cells),
    ...more,
  };
  return { ...at(serverGroup, service), tier: 'service', command: node(service), env };
}

export function gatewayPlan(
  { cluster, cells }: ServerGroups,
  port: number,
  number: number,
): ProcessPlan {
  const own = { CANOPY_HOST: LOOPBACK, CANOPY_PORT: String(port), CANOPY_READINESS: 'all' };
  const env = { ...inherited(), ...busVariables('gateway', cluster, cells), ...own };
  return {
    name: 'gateway',
    cell: null,
    label: `gateway-${number}`,
    tier: 'gateway',
    command: node('gateway'),
    env,
  };
}

/** Gives one of Canopy's own processes a port on loopback for its probes and metrics. */
export function withProbePort(plan: ProcessPlan, port: number): ProcessPlan {
  const env = { ...plan.env, CANOPY_HOST: LOOPBACK, CANOPY_PROBE_PORT: String(port) };
  return { ...plan, env, metricsUrl: `http://${LOOPBACK}:${port}/metrics` };
}
