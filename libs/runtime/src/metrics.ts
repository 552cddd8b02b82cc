import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';

export const HISTOGRAMS = {
  canopy_request_duration_seconds: {
    labels: ['method', 'route', 'status'],
    help: 'Requests that a gateway has answered',
  },
  canopy_call_duration_seconds: {
    labels: ['call', 'outcome'],
    help: 'Calls that a service has answered over the bus',
  },
} as const;

export const GAUGES = {
  canopy_bus_connected: { labels: ['bus'], help: '1 while the process reaches that NATS server' },
  canopy_breaker_open: {
    labels: ['target'],
    help: '1 from when a service stops answering until it answers again',
  },
  canopy_database_connections: {
    labels: ['pool', 'state'],
    help: 'Connections that are busy or idle, and the limit',
  },
  canopy_database_waiting: { labels: ['pool'], help: 'Work that waits for a connection' },
  canopy_outbox_events: {
    labels: [],
    help: 'Events that are stored and not yet published, counted up to 100,000',
  },
  canopy_outbox_lag_seconds: { labels: [], help: 'The age of the oldest of those' },
  canopy_unaudited_lag_seconds: {
    labels: [],
    help: 'The age of the oldest published event that the audit log has not confirmed',
  },
  canopy_operations_lag_seconds: {
    labels: ['lane'],
    help: 'The age of the oldest unfinished follow-up, or queued job such as a mail',
  },
  canopy_consumer_lag_events: {
    labels: ['consumer'],
    help: "Events that the audit log, or a subscriber, has yet to acknowledge in a cell's stream",
  },
} as const;

type Labels<Metric extends { labels: readonly string[] }> = Record<
  Metric['labels'][number],
  string | number
>;

type Sample<Name extends keyof typeof GAUGES> = readonly [Labels<(typeof GAUGES)[Name]>, number];

const BUCKETS = [0.002, 0.005, 0.01, 0.025, 0.07, 0.25, 1, 4];

/**
 * The time limit for reading a gauge, so that a scrape succeeds while PostgreSQL or NATS is down.
 */
const READ_LIMIT_MS = 2_000;

const registry = new Registry();

const histograms = new Map(
  Object.entries(HISTOGRAMS).map(([name, { labels, help }]) => [
    name,
    new Histogram<string>({
      name,
      help,
      labelNames: labels,
      buckets: BUCKETS,
      registers: [registry],
    }),
  ]),
);

export function observe<Name extends keyof typeof HISTOGRAMS>(
  name: Name,
  labels: Labels<(typeof HISTOGRAMS)[Name]>,
  ms: number,
): void {
  histograms.get(name)?.observe(labels, ms / 1_000);
}

/**
 * Registers a gauge whose samples come from calling `read` at each scrape. While `read` fails, the
 * gauge has no sample rather than a stale one.
 */
export function report<Name extends keyof typeof GAUGES>(
  name: Name,
  read: () => Sample<Name>[] | Promise<Sample<Name>[]>,
): void {
  new Gauge<string>({
    name,
    help: GAUGES[name].help,
    labelNames: GAUGES[name].labels,
    registers: [registry],
    async collect() {
      const overdue = new Promise<[]>((resolve) => setTimeout(resolve, READ_LIMIT_MS, []).unref());
      const samples = await Promise.race([
        Promise.resolve()
          .then(read)
          .catch(() => []),
        overdue,
      ]);
      this.reset();
      this.remove({});
      for (const [labels, value] of samples) this.set(labels, value);
    },
  });
}

/** Starts collecting Node's own metrics, and returns a function that renders all metrics. */
export function startMetrics(process: {
  service: string;
  cell: string | null;
}): () => Promise<string> {
  registry.setDefaultLabels({ app: process.service, cell: process.cell ?? 'cluster' });
  collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: 500 });
  return () => registry.metrics();
}
