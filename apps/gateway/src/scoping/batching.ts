import { newScope, type Scope } from '@canopy/contracts';

/**
 * A lookup waits at most this long for the reply to the previous batch, so that one slow reply
 * cannot delay the lookups behind it.
 */
const MAX_WAIT_MS = 5;

/**
 * Send the batch without waiting once it has this many lookups. Waiting for more would leave the
 * service idle while the gateway works.
 */
const FULL_BATCH_SIZE = 14;

interface Lookup<Question, Answer> {
  readonly scope: Scope;
  readonly question: Question;
  readonly resolve: (answer: Answer) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * Returns a function that combines concurrent lookups into one message. If no batch is in flight, a
 * lookup is sent at once. Otherwise it joins the lookups that arrive before that batch's reply, so
 * the busier the gateway is, the less each lookup costs. Nothing is cached, so every answer is read
 * after its question was asked.
 */
export function batchLookups<Question, Answer>(
  maxBatchSize: number,
  ask: (scope: Scope, questions: Question[]) => Promise<Answer[]>,
): (scope: Scope, question: Question) => Promise<Answer> {
  const waiting: Lookup<Question, Answer>[] = [];
  let inFlight = 0;
  let timer: NodeJS.Timeout | undefined;

  async function send(batch: Lookup<Question, Answer>[]): Promise<void> {
    // The service logs the batch under the ids of all the requests in it, and traces the batch as
    // part of the first request.
    const requestId = [...new Set(batch.map(({ scope }) => scope.requestId))].join(' ');
    const scope = newScope({ requestId, traceparent: batch[0]?.scope.traceparent });
    inFlight++;
    try {
      const answers = await ask(
        scope,
        batch.map(({ question }) => question),
      );
      batch.forEach(({ resolve }, at) => resolve(answers[at] as Answer));
    } catch (error) {
      for (const { reject } of batch) reject(error);
    }
    if (--inFlight === 0) flush();
  }

  function flush(): void {
    clearTimeout(timer);
    while (waiting.length > 0) void send(waiting.splice(0, maxBatchSize));
  }

  return (scope, question) =>
    new Promise((resolve, reject) => {
      const count = waiting.push({ scope, question, resolve, reject });
      if (count === FULL_BATCH_SIZE) process.nextTick(flush);
      else if (count === 1 && inFlight === 0) setImmediate(flush);
      else if (count === 1) timer = setTimeout(flush, MAX_WAIT_MS);
    });
}
