import { newScope, type Scope } from '@canopy/contracts';
import DataLoader from 'dataloader';

/**
 * Joins the lookups that requests make in one turn of the event loop into one message. Nothing is
 * kept between turns, so every answer is read after its question was asked.
 */
export function gather<Question, Answer>(
  maxBatchSize: number,
  ask: (scope: Scope, questions: Question[]) => Promise<Answer[]>,
): (scope: Scope, question: Question) => Promise<Answer> {
  const loader = new DataLoader<{ requestId: string; question: Question }, Answer>(
    (batch) => {
      // The service logs the batch under the id of every request in it.
      const requestId = [...new Set(batch.map((each) => each.requestId))].join(' ');
      return ask(
        newScope({ requestId }),
        batch.map((each) => each.question),
      );
    },
    { cache: false, maxBatchSize, batchScheduleFn: (dispatch) => setImmediate(dispatch) },
  );
  return ({ requestId }, question) => loader.load({ requestId, question });
}
