import { execFileSync, spawnSync } from 'node:child_process';
import { parseAllDocuments } from 'yaml';
import { findProgram } from '../servers/programs';
import type { Json } from '../support/client';

const KUBECTL = findProgram('kubectl') ?? 'kubectl';
export const CHART = 'deploy/helm/canopy';

/** The Kustomize that is built into kubectl must be version 5 or later. */
export const hasKustomize = /Kustomize Version: v([5-9]|\d\d)/.test(
  spawnSync(KUBECTL, ['version', '--client'], { encoding: 'utf8' }).stdout ?? '',
);

function objectsFrom(program: string, args: string[]): Json[] {
  const text = execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe' });
  return parseAllDocuments(text).flatMap((document) => document.toJS() ?? []);
}

export function render(folder: string) {
  return objectsFrom(KUBECTL, ['kustomize', `deploy/kubernetes/${folder}`]);
}

export function renderChart(...args: string[]) {
  return objectsFrom(findProgram('helm'), [
    'template',
    'canopy',
    CHART,
    '--namespace=canopy',
    ...args,
  ]);
}

export function generateSecrets(...args: string[]) {
  return execFileSync(process.execPath, ['deploy/secrets.mjs', ...args], { encoding: 'utf8' });
}

export const SITES = {
  evaluation: [],
  production: ['cluster', 'cell-1', 'cell-2'].map((site) => `${site}=${site}-postgres`),
};

/** An overlay, with the Secrets that the docs say to create for it. */
export function renderWithSecrets(overlay: keyof typeof SITES): Json[] {
  return [
    ...render(`overlays/${overlay}`),
    ...JSON.parse(generateSecrets(...SITES[overlay])).items,
  ];
}

export function templateOf({ spec }: Json): Json {
  return spec?.template ?? spec?.jobTemplate?.spec.template;
}

export function dataOf(
  objects: Json[],
  kind: 'Secret' | 'ConfigMap',
  name: string,
): Record<string, string> {
  const found = objects.find((each) => each.kind === kind && each.metadata.name === name);
  if (!found) throw new Error(`There is no ${kind} named ${name}`);
  if (kind === 'ConfigMap' || found.stringData) return found.stringData ?? found.data;
  const entries = Object.entries<string>(found.data);
  return Object.fromEntries(
    entries.map(([key, value]) => [key, Buffer.from(value, 'base64').toString()]),
  );
}

/** A pod's variables and arguments as the kubelet works them out. Whatever it could not resolve throws. */
export function resolvePod(
  objects: Json[],
  workload: Json,
  podName: string,
  container = templateOf(workload).spec.containers[0],
) {
  const { metadata } = templateOf(workload);
  const env: Record<string, string> = {};
  const required = (value: string | undefined, what: string) => {
    if (value === undefined) throw new Error(`${podName} lacks ${what}`);
    return value;
  };
  const expand = (text: string) =>
    text.replace(/\$\((\w+)\)/g, (_, name) => required(env[name], name));

  for (const { prefix = '', secretRef, configMapRef } of container.envFrom ?? [])
    for (const [key, value] of Object.entries(
      dataOf(objects, secretRef ? 'Secret' : 'ConfigMap', (secretRef ?? configMapRef).name),
    ))
      env[prefix + key] = value;
  for (const {
    name,
    value,
    valueFrom: { secretKeyRef: secret, fieldRef } = {} as Json,
  } of container.env ?? []) {
    const label = /labels\['(.*)'\]/.exec(fieldRef?.fieldPath)?.[1];
    const found = secret
      ? dataOf(objects, 'Secret', secret.name)[secret.key]
      : fieldRef
        ? label
          ? metadata.labels[label]
          : podName
        : expand(value);
    if (found !== undefined || !secret?.optional) env[name] = required(found, name);
  }
  return { env, command: container.command, args: (container.args ?? []).map(expand) as string[] };
}
