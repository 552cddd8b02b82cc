import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { parser } from '@prometheus-io/lezer-promql';
import { parse } from 'yaml';
import { Client, ok } from '../support/client';
import { createGroup } from '../support/fixtures';
import { eventually } from '../support/wait';
import type { Subject } from './subject';

function queries(): string[] {
  const { groups } = parse(readFileSync('deploy/monitoring/alerts.yaml', 'utf8'));
  const { panels } = JSON.parse(readFileSync('deploy/monitoring/dashboard.json', 'utf8'));
  return [...groups.flatMap(({ rules }) => rules), ...panels.flatMap(({ targets }) => targets)].map(
    ({ expr }) => expr.replaceAll('$__rate_interval', '5m'),
  );
}

/** The metrics and labels that a query names. It throws if that is not PromQL. */
function namesIn(query: string) {
  const names = [];
  parser
    .configure({ strict: true })
    .parse(query)
    .iterate({
      enter: ({ name, from, to }) =>
        void (['Identifier', 'LabelName'].includes(name) && names.push(query.slice(from, to))),
    });
  return names;
}

export function telemetry(subject: Subject) {
  const scrape = async (name?: string, cell?: string) => {
    const processes = subject.stack.runtime.processes.filter(
      (each) =>
        each.metrics_url && (!name || (each.name === name && (!cell || each.cell === cell))),
    );
    return (
      await Promise.all(processes.map(({ metrics_url }) => ok(new Client('').get(metrics_url))))
    ).join('\n');
  };
  const valueOf = async (series: RegExp, name: string, cell?: string) =>
    Number(new RegExp(`^${series.source}.* (\\S+)$`, 'm').exec(await scrape(name, cell))?.[1]);

  test('every metric and label in the alerts and the dashboard is one that a process gives', async () => {
    const samples = (await scrape()).split('\n').filter((line) => !line.startsWith('#'));
    const given = new Set(samples.flatMap((line) => line.match(/^\w+|\w+(?==")/g) ?? []));
    const named = queries().flatMap(namesIn);

    expect(named).toContain('canopy_consumer_lag_events');
    expect(named.filter((name) => !given.has(name))).toEqual([]);
  });

  test('metrics name routes and not paths, and are not on the public port', async () => {
    const metrics = await scrape('gateway');

    expect(metrics).toMatch(
      /canopy_request_duration_seconds_count\{[^}]*route="\/api\/v4\/projects\/:id"/,
    );
    expect(metrics).not.toContain(String(subject.furniture.ids.projects));
    expect((await subject.stack.root.get('/metrics')).body).not.toMatch(/canopy_/);
  });

  test("events that wait show in the outbox's lag, and leave it once NATS is back", async () => {
    const { stack, furniture } = subject;
    const waiting = () => valueOf(/canopy_outbox_events/, 'namespace', 'cell-2');
    // While another holds this lock, no relay takes anything.
    const blocker = await stack.connect({ service: 'namespace', cell: 'cell-2' });
    await blocker.query(`select pg_advisory_lock(hashtext('outbox'), hashtext('cell-2'))`);
    await ok(stack.root.put(`groups/${furniture.group.id}`, { description: 'waiting' }));

    expect(await waiting()).toBeGreaterThan(0);
    expect(await valueOf(/canopy_outbox_lag_seconds/, 'namespace', 'cell-2')).toBeGreaterThan(0);
    await blocker.end();
    await eventually(async () => (await waiting()) === 0);
  });

  test("a caller's trace goes on through the gateway, two services and the stream", async () => {
    const { stack, furniture, collector } = subject;
    const traceId = randomBytes(16).toString('hex');
    await createGroup(stack.root.with({ traceparent: `00-${traceId}-00f067aa0ba902b7-01` }), {
      id: furniture.ids.organizations,
    });

    const spans = () =>
      collector.received
        .flatMap(({ body }) => body.resourceSpans)
        .flatMap(({ resource, scopeSpans }) =>
          scopeSpans[0].spans.map((span) => ({
            ...span,
            service: resource.attributes.find(({ key }) => key === 'service.name').value
              .stringValue,
          })),
        );
    const lineOf = (span) =>
      span
        ? [...lineOf(spans().find(({ spanId }) => spanId === span.parentSpanId)), span.service]
        : [];
    const last = (service: string, name: string) =>
      lineOf(spans().find((span) => span.service === service && span.name === name))
        .join(' ')
        .replaceAll('canopy-', '');
    await eventually(() => {
      expect(last('canopy-identity', 'identity.directory.claim_path')).toBe(
        'gateway gateway namespace namespace identity',
      );
      expect(last('canopy-audit', 'audit canopy.group.created.v1')).toBe(
        'gateway gateway namespace audit',
      );
    });
    expect(new Set(spans().map((span) => span.traceId))).toEqual(new Set([traceId]));
  });
}
