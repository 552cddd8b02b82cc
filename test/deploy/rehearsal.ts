import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pMap from 'p-map';
import { Child } from '../servers/child';
import { PostgresServer } from '../servers/postgres';
import { fetched, findProgram, usualNatsServer } from '../servers/programs';
import { Client, ok } from '../support/client';
import { eventually } from '../support/wait';
import { containerCommand, type Image } from './image';
import type { Deployment, Pod } from './pods';

/** The manifests name the newest NATS. */
const NATS = findProgram('nats-server', [fetched('nats-newest/usr/sbin')]) ?? usualNatsServer();

/**
 * Runs a deployment's containers from the image, with the commands, variables and files that it gives
 * them. Each host gets a loopback address of its own. NATS and PostgreSQL are this machine's programs.
 * This class replaces /etc/hosts, so it must run in namespaces of its own.
 */
export class Rehearsal {
  private readonly folder: string;
  private readonly addresses = new Map<string, string>();
  private readonly children = new Map<Pod, Child>();
  private readonly servers: PostgresServer[] = [];

  constructor(
    private readonly scratch: string,
    private readonly image: Image,
    readonly deployment: Deployment,
  ) {
    this.folder = mkdtempSync(join(scratch, 'rehearsal-'));
    chmodSync(this.folder, 0o755);
    const machines = [
      ['localhost', ...Object.keys(deployment.databases)].map((host) => [host]),
      deployment.pods.map(({ hosts }) => hosts),
    ].flat();
    machines.forEach((hosts, at) =>
      hosts.forEach((host) => this.addresses.set(host, `127.0.0.${at + 1}`)),
    );
    const hosts = join(this.folder, 'hosts');
    writeFileSync(
      hosts,
      [...this.addresses].map(([host, address]) => `${address} ${host}\n`).join(''),
    );
    execFileSync('mount', ['--bind', hosts, '/etc/hosts']);
  }

  podsOf(role: Pod['role']) {
    return this.deployment.pods.filter((pod) => pod.role === role);
  }

  get root() {
    const find = (service: string) =>
      this.podsOf('service').find(({ args }) => args[1] === service);
    return new Client(
      `http://${find('gateway').hosts[0]}:8080`,
      find('identity').env.CANOPY_ROOT_TOKEN,
    );
  }

  async startServers() {
    for (const pod of this.podsOf('nats')) this.launch(pod);
    for (const [host, setup] of Object.entries(this.deployment.databases)) {
      const server = new PostgresServer(join(this.folder, host), {
        listenOn: this.addresses.get(host),
        port: 5432,
      });
      this.servers.push(await server.create());
      for (const statement of setup.split(';')) await server.sql(statement, 'administrator');
    }
    await this.awaitProbes('nats');
  }

  async startCanopy() {
    await pMap(this.podsOf('migration'), (pod) => this.finish(pod), { concurrency: 2 });
    for (const pod of this.podsOf('service')) this.launch(pod);
    await this.awaitProbes('service');
  }

  async finish(pod: Pod) {
    const child = this.launch(pod);
    const status = await child.exited;
    if (status !== 0) throw new Error(`${pod.hosts[0]} ended with ${status}:\n${child.log}`);
  }

  async stop() {
    await Promise.all([...this.children.values()].map((child) => child.stop('SIGKILL')));
    await Promise.all(this.servers.map((server) => server.stop('SIGQUIT')));
  }

  private launch(pod: Pod) {
    const {
      hosts: [host],
      role,
      args,
      env,
      mounts,
    } = pod;
    const folders = Object.fromEntries(
      Object.keys(mounts).map((path) => [path, join(this.folder, host, path)]),
    );
    const listening = (text: string) => text.replace(/\b0\.0\.0\.0/g, this.addresses.get(host));
    // NATS runs outside the image, so its paths are replaced by the folders that stand for them.
    const place = (text: string) =>
      listening(
        role === 'nats'
          ? text.replace(/(?<=[="])\/(data|etc\/nats)/g, `${join(this.folder, host)}$&`)
          : text,
      );
    for (const [path, files] of Object.entries(mounts)) {
      mkdirSync(folders[path], { recursive: true });
      for (const [name, text] of Object.entries(files))
        writeFileSync(join(folders[path], name), place(text));
    }
    const command =
      role === 'nats'
        ? [NATS, ...args.map(place)]
        : containerCommand(
            this.image,
            { ...folders, '/backups': join(this.scratch, 'backups') },
            args,
          );
    const variables = Object.entries({ ...this.image.env, ...env }).map(([name, value]) => [
      name,
      place(value),
    ]);
    const child = new Child(join(this.folder, `${host}.log`), command, {
      env: Object.fromEntries(variables),
    });
    this.children.set(pod, child);
    return child.start();
  }

  private async awaitProbes(role: Pod['role']) {
    for (const pod of this.podsOf(role).filter(({ probe }) => probe)) {
      const [child, [host]] = [this.children.get(pod), pod.hosts];
      await eventually(
        () => !child.isRunning || ok(new Client('').get(`http://${host}:${pod.probe}`)),
        120_000,
      )
        .then((answer) => answer === true && Promise.reject(new Error('it has ended')))
        .catch(({ message }) => {
          throw new Error(`${host} is not ready: ${message}\n${child.log.slice(-2_000)}`);
        });
    }
  }
}
