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
  let answered = 0;
  let firstAnswerAt = 0;
  const check = (right: boolean) => {
    firstAnswerAt ||= performance.now();
    answered++;
    if (!right) wrong++;
  };
  let connection = 0;
  const requests = probes.map(({ path, body, expected }) => ({
    method: 'POST' as const,
    path,
    body: JSON.stringify(body),
    onResponse: (status: number, text: string) => check(status === 200 && text === expected),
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
  // Timed from the first answer, since preparing the requests takes the generator a while.
  const perSecond = (answered * 1_000) / (performance.now() - firstAnswerAt);
  const { latency, errors } = result;
  return { perSecond, p50: latency.p50, p99: latency.p99, wrong: wrong + errors };
}
