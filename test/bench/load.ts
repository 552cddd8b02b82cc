import { Agent, request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import autocannon from 'autocannon';

const CONNECTIONS = 32;

export interface Probe {
  path: string;
  /** With one, it is a POST. */
  body?: unknown;
  headers?: Record<string, string>;
  /** The exact text of the right answer, or a test of it. */
  expected: string | ((text: string) => boolean);
}

/** Each probe's latest right answer. An equal answer is right too, and needs no parsing. */
const passed = new WeakMap<Probe, string>();

function isRight(probe: Probe, status: number, text: string) {
  const { expected } = probe;
  if (status >= 300) return false;
  if (typeof expected === 'string') return text === expected;
  if (passed.get(probe) === text) return true;
  return expected(text) && Boolean(passed.set(probe, text));
}

function asRequest({ path, body, headers }: Probe) {
  return body === undefined
    ? { method: 'GET' as const, path, headers }
    : {
        method: 'POST' as const,
        path,
        body: JSON.stringify(body),
        headers: { ...headers, 'content-type': 'application/json' },
      };
}

/** As fast as they are answered: over and over for so many seconds, or with null each once. Every answer is checked. */
export async function saturate(url: string, probes: Probe[], seconds: number | null) {
  let wrong = 0;
  const answeredAt: number[] = [];
  const requests = probes.map((probe) => ({
    ...asRequest(probe),
    onResponse: (status: number, text: string) => {
      answeredAt.push(performance.now());
      if (!isRight(probe, status, text)) wrong++;
    },
  }));
  let connection = 0;
  const { latency, errors } = await autocannon({
    url,
    connections: CONNECTIONS,
    ...(seconds ? { duration: seconds } : { amount: probes.length }),
    // Each connection has questions of its own.
    setupClient: (client) => {
      const own = connection++;
      client.setRequests(
        requests.length < CONNECTIONS
          ? [requests[own % requests.length]]
          : requests.filter((_, at) => at % CONNECTIONS === own),
      );
    },
  });
  // Timed from the first answer, since preparing the requests takes the generator a while.
  const perSecond = Math.round(
    ((answeredAt.length - 1) * 1_000) / (answeredAt.at(-1) - answeredAt[0]),
  );
  return {
    perSecond,
    answers: answeredAt.length,
    p50: latency.p50,
    p99: latency.p99,
    wrong: wrong + errors,
  };
}

const agent = new Agent({ keepAlive: true, maxSockets: 128, timeout: 30_000 });

interface Answer {
  status: number;
  chunks: Buffer[];
}

function exchange(url: string, probe: Probe): Promise<Answer> {
  const { body, ...options } = asRequest(probe);
  return new Promise((resolve) => {
    request(url, { ...options, agent }, (response) => {
      const chunks = [];
      response
        .on('data', (chunk) => chunks.push(chunk))
        .on('end', () => resolve({ status: response.statusCode, chunks }));
    })
      .on('error', () => resolve({ status: 599, chunks: [] }))
      .end(body);
  });
}

function judge(probe: Probe, { status, chunks }: Answer) {
  if (status === 503) return 'shed';
  return isRight(probe, status, Buffer.concat(chunks).toString()) ? 'right' : 'wrong';
}

export async function send(url: string, probe: Probe) {
  return judge(probe, await exchange(url, probe));
}

export function percentile(times: number[], rank: number) {
  return (
    Math.round(10 * times.toSorted((a, b) => a - b)[Math.ceil((times.length * rank) / 100) - 1]) /
    10
  );
}

/** At a steady rate, whether or not earlier ones are answered. Each is timed from when it was due, and one that is shed took for ever. */
export async function pace(url: string, probes: Probe[], perSecond: number, seconds: number) {
  const began = performance.now();
  const times: number[] = [];
  const answers: Promise<Answer>[] = [];
  for (let at = 0; at < perSecond * seconds; at++) {
    const due = began + (at * 1_000) / perSecond;
    if (due > performance.now()) await sleep(due - performance.now());
    const from = Math.min(due, performance.now());
    answers.push(
      exchange(url, probes[at % probes.length]).then((answer) => {
        times.push(answer.status === 503 ? Infinity : performance.now() - from);
        return answer;
      }),
    );
  }
  // Only now, so that checking them takes no processor time from what is measured.
  const wrong = (await Promise.all(answers)).filter(
    (answer, at) => judge(probes[at % probes.length], answer) === 'wrong',
  ).length;
  return { times, wrong };
}

/** One after the other, so it shows the cost of one with nothing in its way. */
export async function median(url: string, probes: Probe[], count: number) {
  const times: number[] = [];
  let wrong = 0;
  for (let at = 0; at < count; at++) {
    const began = performance.now();
    if ((await send(url, probes[at % probes.length])) !== 'right') wrong++;
    times.push(performance.now() - began);
  }
  return { ms: percentile(times, 50), wrong };
}
