import type { Send } from './connection';
import type { Result, Statement } from './statement-batch';

interface Waiting {
  readonly statement: Statement;
  readonly resolve: (result: Result) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * Returns a function that collects the statements which are sent in one tick, such as those of one
 * `Promise.all`, and runs them in order as one batch. Batches run one at a time. If one statement
 * fails, all of its batch fail with the same error.
 */
export function gathering(run: (statements: Statement[]) => Promise<Result[]>): Send {
  const waiting: Waiting[] = [];
  let isRunning = false;

  async function flush(): Promise<void> {
    const batch = waiting.splice(0);
    try {
      const results = await run(batch.map(({ statement }) => statement));
      batch.forEach(({ resolve }, at) => resolve(results[at] as Result));
    } catch (error) {
      for (const { reject } of batch) reject(error);
    }
    isRunning = waiting.length > 0;
    if (isRunning) process.nextTick(flush);
  }

  return (statement) =>
    new Promise((resolve, reject) => {
      waiting.push({ statement, resolve, reject });
      if (!isRunning) process.nextTick(flush);
      isRunning = true;
    });
}
