import { newScope, type Scope } from '@canopy/contracts';
import DataLoader from 'dataloader';

/** How long lookups wait for the message before them, so that one slow answer cannot hold them. */
const MAX_WAIT_MS = 5;

/**
 * Joins concurrent lookups into one message. A lookup leaves at once if the line is quiet, and
 * otherwise with all those that arrive until the message before is answered: the busier the
 * gateway, the larger and cheaper its batches. Nothing is cached, so every answer is read after its
 * question was asked.
 */
export function gather<Question, Answer>(
  maxBatchSize: number,
  ask: (scope: Scope, questions: Question[]) => Promise<Answer[]>,
): (scope: Scope, question: Question) => Promise<Answer> {
  let latest: Promise<unknown> | null = null;

  const schedule = (dispatch: () => void): void => {
    if (!latest) return void setImmediate(dispatch);
    let left = false;
    const leave = (): void => {
      clearTimeout(timer);
      if (!left) dispatch();
      left = true;
    };
    const timer = setTimeout(leave, MAX_WAIT_MS);
    void latest.then(leave);
  };

  const loader = new DataLoader<{ requestId: string; question: Question }, Answer>(
    (batch) => {
      // The service logs the batch under the id of every request in it.
      const requestId = [...new Set(batch.map((each) => each.requestId))].join(' ');
      const answers = ask(
        newScope({ requestId }),
        batch.map((each) => each.question),
      );
      const settle = (): void => {
        if (latest === settled) latest = null;
      };
      const settled = answers.then(settle, settle);
      latest = settled;
      return answers;
    },
    { cache: false, maxBatchSize, batchScheduleFn: schedule },
  );
  return ({ requestId }, question) => loader.load({ requestId, question });
}
