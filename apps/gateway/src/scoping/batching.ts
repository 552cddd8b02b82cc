import { newScope, type Scope } from '@canopy/contracts';

/** How long lookups wait for the message before them, so that one slow answer cannot hold them. */
const MAX_WAIT_MS = 5;

/** So many are worth a message. Waiting for more would leave the service idle while the gateway works. */
const FULL_BATCH_SIZE = 14;

interface Lookup<Question, Answer> {
  readonly scope: Scope;
  readonly question: Question;
  readonly resolve: (answer: Answer) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * Joins concurrent lookups into one message. A lookup leaves at once if the line is quiet, and
 * otherwise with those that arrive until the message before is answered: the busier the gateway,
 * the cheaper each one. Nothing is cached, so every answer is read after its question was asked.
 */
export function batchLookups<Question, Answer>(
  maxBatchSize: number,
  ask: (scope: Scope, questions: Question[]) => Promise<Answer[]>,
): (scope: Scope, question: Question) => Promise<Answer> {
  const waiting: Lookup<Question, Answer>[] = [];
  let inFlight = 0;
  let timer: NodeJS.Timeout | undefined;

  async function send(batch: Lookup<Question, Answer>[]): Promise<void> {
    // The service logs the batch under the id of every request in it, and traces it under the first.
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
