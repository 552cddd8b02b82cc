import autocannon from 'autocannon';

export const CONNECTIONS = 32;

export interface Probe {
  path: string;
  body: unknown;
  /** The exact text of the right answer. */
  expected: string;
}

export interface Measurement {
  perSecond: number;
  p50: number;
  p99: number;
  wrong: number;
}

/** Sends the probes over and over for so many seconds, and checks every answer. */
export async function load(
  url: string,
  token: string,
  probes: Probe[],
  seconds: number,
): Promise<Measurement> {
  let wrong = 0;
  let connection = 0;
  const requests = probes.map(({ path, body, expected }) => ({
    method: 'POST' as const,
    path,
    body: JSON.stringify(body),
    onResponse: (status: number, text: string) =>
      void (wrong += status === 200 && text === expected ? 0 : 1),
  }));

  const result = await autocannon({
    url,
    connections: CONNECTIONS,
    duration: seconds,
    headers: { 'private-token': token, 'content-type': 'application/json' },
    // Each connection has questions of its own.
    setupClient: (client) => {
      const own = connection++;
      client.setRequests(requests.filter((_, at) => at % CONNECTIONS === own));
    },
  });
  const { latency, duration, errors } = result;
  return {
    perSecond: result.requests.total / duration,
    p50: latency.p50,
    p99: latency.p99,
    wrong: wrong + errors,
  };
}
