import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import type { Json } from '../support/client';
import { dataOf, generateSecrets, resolvePod, templateOf } from './manifests';

/** One container of a deployment, whichever file describes it. */
export interface Pod {
  /** The names by which others reach it. */
  hosts: string[];
  role: 'nats' | 'service' | 'migration' | 'doctor';
  command?: string[];
  args: string[];
  env: Record<string, string>;
  /** Files by name, for each folder that is mounted. */
  mounts: Record<string, Record<string, string>>;
  /** Such as `9090/-/readiness`. */
  probe?: string;
}

export interface Deployment {
  pods: Pod[];
  /** What prepares each PostgreSQL server, by its host. */
  databases: Record<string, string>;
}

const ROLES = { Deployment: 'service', StatefulSet: 'nats', CronJob: 'doctor' };

function filesOf(objects: Json[], { configMap, secret }: Json = {}): Record<string, string> {
  if (configMap) return dataOf(objects, 'ConfigMap', configMap.name);
  if (!secret) return {};
  const values = dataOf(objects, 'Secret', secret.secretName);
  return Object.fromEntries(secret.items.map(({ key, path }) => [path, values[key]]));
}

/** Returns one replica of each service with its migration, and every node of NATS. */
export function fromKubernetes(objects: Json[]): Deployment {
  const isPostgres = ({ metadata }) => metadata.name.endsWith('-postgres');
  const pods = objects
    .filter((each) => templateOf(each) && !isPostgres(each))
    .flatMap((workload) => {
      const { kind, metadata, spec } = workload;
      const { containers, initContainers = [], volumes } = templateOf(workload).spec;
      const describe = (container, name: string, role: Pod['role'], hosts: string[]): Pod => {
        const { volumeMounts = [], readinessProbe, ports } = container;
        const { port, path } = readinessProbe?.httpGet ?? {};
        const mounts = volumeMounts.map((mount) => [
          mount.mountPath,
          filesOf(
            objects,
            volumes.find((each) => each.name === mount.name),
          ),
        ]);
        return {
          ...resolvePod(objects, workload, name, container),
          role,
          hosts,
          mounts: Object.fromEntries(mounts),
          probe: path && `${ports.find((each) => each.name === port).containerPort}${path}`,
        };
      };
      const replicas = Array.from(
        { length: kind === 'StatefulSet' ? spec.replicas : 1 },
        (_, at) => {
          const name = `${metadata.name}-${at}`;
          const hosts = [
            at === 0 && metadata.name,
            spec.serviceName && `${name}.${spec.serviceName}`,
          ];
          return describe(containers[0], name, ROLES[kind], hosts.filter(Boolean));
        },
      );
      const migration = `${metadata.name}-migrate`;
      return [
        ...replicas,
        ...initContainers.map((each) => describe(each, migration, 'migration', [migration])),
      ];
    });
  const setups = objects.filter((each) => each.kind === 'Secret' && isPostgres(each));
  return {
    pods,
    databases: Object.fromEntries(
      setups.map(({ metadata: { name } }) => [name, dataOf(objects, 'Secret', name).SETUP_SQL]),
    ),
  };
}

export function fromCompose(): Deployment {
  const variables = Object.fromEntries(
    [...generateSecrets('--compose').matchAll(/^(\w+)="(.*)"$/gm)].map(([, name, value]) => [
      name,
      value,
    ]),
  );
  const fill = (text: string) =>
    text.replace(/\$\{(\w+)(:-)?[^}]*\}/g, (_, name, isOptional) => {
      if (!(name in variables) && !isOptional) throw new Error(`deploy/.env lacks ${name}`);
      return variables[name] ?? '';
    });
  const { services, configs } = parse(readFileSync('deploy/compose.yaml', 'utf8'), { merge: true });
  const natsFiles = Object.fromEntries(
    readdirSync('deploy/nats').map((name) => [name, readFileSync(`deploy/nats/${name}`, 'utf8')]),
  );
  const deployment: Deployment = { pods: [], databases: {} };
  for (const name of Object.keys(services)) {
    const { image, command, environment, volumes = [], configs: [setup] = [] } = services[name];
    const env = Object.fromEntries(
      Object.entries<string>(environment).map(([key, value]) => [key, fill(value)]),
    );
    const mounts = Object.fromEntries(
      volumes.map((volume) => [
        volume.split(':')[1],
        volume.startsWith('./nats:') ? natsFiles : {},
      ]),
    );
    if (image.startsWith('postgres'))
      deployment.databases[name] = fill(configs[setup.source].content);
    else if (image.startsWith('nats'))
      deployment.pods.push({
        hosts: [name],
        role: 'nats',
        command: command.slice(0, 1),
        args: command.slice(1),
        env,
        mounts,
      });
    else
      deployment.pods.push({
        hosts: [name],
        role: command[0] === 'migrate' ? 'migration' : 'service',
        args: command,
        env,
        mounts,
        probe: name === 'gateway' ? '8080/-/readiness' : undefined,
      });
  }
  return deployment;
}
