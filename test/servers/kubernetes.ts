import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { quickestFolder } from '../support/scratch';
import { freePort } from '../support/stack';
import { eventually } from '../support/wait';
import { makeCertificate } from './certificate';
import { Child } from './child';
import { findProgram } from './programs';

export const KUBERNETES_PROGRAMS = [
  'etcd',
  'kube-apiserver',
  'kube-controller-manager',
  'kubectl',
  'helm',
  'openssl',
];

/** A real control plane on loopback. It admits and creates pods, which stay pending for lack of a node. */
export class Kubernetes {
  readonly folder = mkdtempSync(join(quickestFolder(), 'canopy-test-'));
  private readonly config = join(this.folder, 'kubeconfig');
  private readonly children: Child[] = [];

  async start() {
    const { cert, key } = makeCertificate(this.folder);
    const port = await freePort(3);
    const [etcd, peers] = [1, 2].map((offset) => `http://127.0.0.1:${port + offset}`);
    const tokens = join(this.folder, 'tokens.csv');
    writeFileSync(tokens, 'token-in-tests,admin,admin,system:masters\n');
    writeFileSync(
      this.config,
      JSON.stringify({
        clusters: [
          {
            name: 'test',
            cluster: { server: `https://127.0.0.1:${port}`, 'certificate-authority': cert },
          },
        ],
        users: [{ name: 'test', user: { token: 'token-in-tests' } }],
        contexts: [
          { name: 'test', context: { cluster: 'test', user: 'test', namespace: 'canopy' } },
        ],
        'current-context': 'test',
      }),
      { mode: 0o600 },
    );
    this.launch('etcd', {
      'data-dir': join(this.folder, 'etcd'),
      'listen-client-urls': etcd,
      'advertise-client-urls': etcd,
      'listen-peer-urls': peers,
    });
    this.launch('kube-apiserver', {
      'etcd-servers': etcd,
      'bind-address': '127.0.0.1',
      'advertise-address': '127.0.0.1',
      'secure-port': port,
      'tls-cert-file': cert,
      'tls-private-key-file': key,
      'token-auth-file': tokens,
      'service-account-issuer': 'https://localhost',
      'service-account-key-file': key,
      'service-account-signing-key-file': key,
      'service-cluster-ip-range': '10.96.0.0/24',
      'endpoint-reconciler-type': 'none',
    });
    await eventually(() => this.run('kubectl', ['get', '--raw=/readyz']), 120_000);
    this.launch('kube-controller-manager', {
      kubeconfig: this.config,
      'secure-port': 0,
      'leader-elect': false,
      controllers:
        'deployment,replicaset,statefulset,job,serviceaccount,namespace,garbagecollector',
    });
  }

  run(program: 'kubectl' | 'helm', args: string[], input?: string) {
    const env = { PATH: process.env.PATH, HOME: this.folder, KUBECONFIG: this.config };
    return execFileSync(findProgram(program), args, {
      env,
      input,
      encoding: 'utf8',
      stdio: 'pipe',
      maxBuffer: 2 ** 26,
    });
  }

  async stop() {
    await Promise.all(this.children.map((child) => child.stop('SIGKILL')));
    rmSync(this.folder, { recursive: true, force: true });
  }

  private launch(name: string, options: object) {
    const flags = Object.entries(options).map(([flag, value]) => `--${flag}=${value}`);
    this.children.push(
      new Child(join(this.folder, `${name}.log`), [findProgram(name), ...flags]).start(),
    );
  }
}
