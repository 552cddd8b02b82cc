import { createRequire } from 'node:module';
import { version } from '../../package.json';
import { findProgram } from '../servers/programs';
import {
  CHART,
  dataOf,
  hasKustomize,
  renderChart,
  renderWithSecrets,
  resolvePod,
  templateOf,
} from './manifests';

const load = createRequire(__filename);
const PRODUCTION = `--values=${CHART}/values-production.yaml`;
const set = (values: object) =>
  Object.entries(values).map(([key, value]) => `--set-json=${key}=${JSON.stringify(value)}`);

/** Describes what an installation runs, without what only says how its files were made. */
function essenceOf(objects, secrets) {
  const known = [...objects.filter(({ kind }) => kind !== 'Secret'), ...secrets];
  const describe = (workload) => {
    const { metadata, spec } = templateOf(workload);
    const { containers, initContainers = [], volumes: _, ...pod } = spec;
    const all = [...initContainers, ...containers].map((container) => {
      const { env: _, envFrom: __, imagePullPolicy: ___, ...rest } = container;
      const { env, args } = resolvePod(known, workload, 'pod', container);
      const settings = Object.entries(env).filter(([name]) =>
        /^(CANOPY_|GOMEM|PGDATA|POSTGRES_)/.test(name),
      );
      // The production overlay serves NATS clusters that release 0.1.0 has used.
      return {
        ...rest,
        args: args.map((arg) => arg.replace('-one-account', '')),
        env: Object.fromEntries(settings),
      };
    });
    const claims = workload.spec.volumeClaimTemplates?.map(({ spec }) => spec) ?? [];
    return {
      ...workload.spec,
      volumeClaimTemplates: claims,
      jobTemplate: null,
      template: { labels: metadata.labels, pod, all },
    };
  };
  const entries = objects
    .filter(({ kind }) => kind !== 'Secret' && kind !== 'ConfigMap')
    .map((each) => [
      `${each.kind} ${each.metadata.name}`,
      templateOf(each) ? describe(each) : each.spec,
    ]);
  return Object.fromEntries(entries);
}

(findProgram('helm') && hasKustomize ? describe : describe.skip)('the Helm chart', () => {
  test.each([
    ['evaluation', []],
    ['production', [PRODUCTION, ...set({ 'natsTls.enabled': false })]],
  ] as const)('installs the same as the %s overlay', (overlay, args) => {
    const [chart, kustomized] = [renderChart(...args), renderWithSecrets(overlay)];
    const secrets = kustomized.filter(({ kind }) => kind === 'Secret');
    expect(essenceOf(chart, secrets)).toEqual(essenceOf(kustomized, secrets));
    for (const {
      metadata: { name },
    } of chart.filter(({ kind }) => kind === 'Secret'))
      expect(Object.keys(dataOf(chart, 'Secret', name)).sort()).toEqual(
        Object.keys(dataOf(secrets, 'Secret', name)).sort(),
      );
  });

  test("has this release's version", () => {
    const chart = load('yaml').parse(load('node:fs').readFileSync(`${CHART}/Chart.yaml`, 'utf8'));
    expect([chart.version, chart.appVersion]).toEqual([version, version]);
  });

  test("with the operator's own servers and Secrets, runs no server and generates no Secret", () => {
    const own = (name: string) => ({
      existingSecret: `own-${name}`,
      postgres: { existingSecret: `own-${name}-urls` },
      nats: { address: `${name}.example.com:4333` },
    });
    const objects = renderChart(
      ...set({
        'postgres.bundled': false,
        'postgres.port': 6432,
        'nats.bundled': false,
        natsTls: { enabled: true, existingSecret: 'own-tls' },
        cluster: own('cluster'),
        cells: [{ name: 'cell-7', ...own('cell') }],
        env: { CANOPY_RATE_LIMIT_PER_TOKEN: 1_000_000 },
      }),
    );
    const specOf = (kind: string, name: string) =>
      JSON.stringify(
        objects.find((each) => each.kind === kind && each.metadata.name === name).spec,
      );

    expect(objects.filter(({ kind }) => kind === 'Secret' || kind === 'StatefulSet')).toEqual([]);
    expect(specOf('Deployment', 'cell-7-audit')).toMatch(
      /own-tls.*own-cell-urls.*cell-7=tls:[^"]*@cell.example.com:4333/,
    );
    expect(
      [specOf('NetworkPolicy', 'closed'), specOf('NetworkPolicy', 'databases')].join(),
    ).toMatch(/4333.*6432/);
    expect(dataOf(objects, 'ConfigMap', 'settings').CANOPY_RATE_LIMIT_PER_TOKEN).toBe('1000000');
  });

  test('writes an HTTPRoute, a PodMonitor and a PrometheusRule that are valid by their schemas', () => {
    const objects = renderChart(
      ...set({
        httpRoute: { enabled: true, parentRefs: [{ name: 'public' }] },
        monitoring: { podMonitor: true, prometheusRule: true },
      }),
    );
    const packages = {
      HTTPRoute: 'gateway-api',
      PodMonitor: 'prometheus-operator',
      PrometheusRule: 'prometheus-operator',
    };
    for (const [kind, name] of Object.entries(packages)) {
      const object = objects.find((each) => each.kind === kind);
      const Model = load(`@kubernetes-models/${name}/${object.apiVersion}/${kind}`)[kind];
      expect(() => new Model(object).validate()).not.toThrow();
    }
  });

  test.each([
    [{ replicas: 2 }, /'?replicas'? (is )?not allowed/],
    [{ cells: [{ name: 'europe' }] }, /cells.0.name/],
    [{ cells: [{ name: 'cell-1' }, { name: 'cell-1' }] }, /lists cell-1 twice/],
    [
      { 'postgres.bundled': false },
      /cluster needs either postgres.bundled or postgres.existingSecret/,
    ],
    [{ 'ingress.enabled': true }, /ingress.className must name/],
  ])('refuses the values %j by name', (values, cause) => {
    expect(() => renderChart(...set(values))).toThrow(cause);
  });
});
