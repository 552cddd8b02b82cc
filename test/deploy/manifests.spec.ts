import { createRequire } from 'node:module';
import { hasKustomize, render, renderWithSecrets, resolvePod, templateOf } from './manifests';

// Jest's own loader would take far longer over these hundreds of files.
const load = createRequire(__filename);

/** The class that is generated from Kubernetes' schema for the object. */
function modelOf(object) {
  return new (load(`kubernetes-models/${object.apiVersion}/${object.kind}`)[object.kind])(object);
}

const matches = (labels, { matchLabels = {}, matchExpressions = [] }) =>
  Object.entries(matchLabels).every(([key, value]) => labels[key] === value) &&
  matchExpressions.every(
    ({ key, operator, values }) => values.includes(labels[key]) === (operator === 'In'),
  );

const ifKustomize = hasKustomize ? describe : describe.skip;

ifKustomize('the base', () => {
  test('renders by itself, and holds no Secret', () => {
    const kinds = render('base').map(({ kind }) => kind);

    expect(kinds).toContain('Deployment');
    expect(kinds).not.toContain('Secret');
  });
});

ifKustomize.each(['evaluation', 'production'] as const)('the %s overlay', (overlay) => {
  let objects, workloads;
  beforeAll(() => {
    objects = renderWithSecrets(overlay);
    workloads = objects.filter(templateOf);
  });
  const labelsOf = (name: string) =>
    templateOf(workloads.find(({ metadata }) => metadata.name === name)).metadata.labels;

  test("is valid by Kubernetes' schemas", () => {
    for (const object of objects) expect(() => modelOf(object).validate()).not.toThrow();
    expect(() =>
      modelOf({ ...workloads[0], spec: { ...workloads[0].spec, replicas: 'two' } }).validate(),
    ).toThrow();
  });

  test('runs every container unprivileged and read-only, with a limit on its memory', () => {
    for (const workload of workloads)
      expect(templateOf(workload).spec).toMatchObject({
        automountServiceAccountToken: false,
        securityContext: { runAsNonRoot: true },
        containers: [
          {
            securityContext: { readOnlyRootFilesystem: true, allowPrivilegeEscalation: false },
            resources: { limits: { memory: expect.any(String) } },
          },
        ],
      });
  });

  test("resolves every variable, and gives no service an owner's URL or another's database", () => {
    for (const workload of workloads) {
      const { env, args } = resolvePod(objects, workload, 'pod');
      if (args[0] === 'run')
        expect(Object.keys(env).filter((name) => name.includes('DATABASE'))).toEqual(
          args[1] === 'gateway' ? [] : [`CANOPY_${args[1].toUpperCase()}_DATABASE_URL`],
        );
    }
  });

  test('has a pod for each Service and budget, and lets each process reach just the NATS that it is told of', () => {
    const pods = workloads.map((each) => templateOf(each).metadata.labels);
    for (const { kind, spec, metadata } of objects.filter(({ kind }) =>
      ['Service', 'PodDisruptionBudget'].includes(kind),
    ))
      expect([
        metadata.name,
        pods.filter((labels) =>
          matches(labels, kind === 'Service' ? { matchLabels: spec.selector } : spec.selector),
        ).length,
      ]).toEqual([metadata.name, 1]);

    const admits = (from: string, to: string) =>
      objects.some(
        ({ kind, spec }) =>
          kind === 'NetworkPolicy' &&
          matches(labelsOf(to), spec.podSelector) &&
          spec.ingress?.some(
            (rule) =>
              rule.ports.some(({ port }) => port === 4222) &&
              rule.from.some(
                ({ podSelector }) => podSelector && matches(labelsOf(from), podSelector),
              ),
          ),
      );
    const buses = workloads
      .map(({ metadata }) => metadata.name)
      .filter((name) => name.endsWith('-nats'));
    for (const workload of workloads.filter(
      ({ kind }) => kind === 'Deployment' || kind === 'CronJob',
    )) {
      const urls = Object.values(resolvePod(objects, workload, 'pod').env).join();
      expect(buses.filter((bus) => admits(workload.metadata.name, bus))).toEqual(
        buses.filter((bus) => urls.includes(`@${bus}:`)),
      );
    }
  });
});
