import type { Scope } from '@canopy/contracts';
import type { ClientBase } from 'pg';
import { translate, type Send } from './connection';
import { gathering } from './gathering';
import { namedIfHot } from './hot-statements';
import { lacksSession, TRANSACTION_SETTINGS, type ConnectionPool } from './pool';
import { runBatch, type Result, type Statement } from './statement-batch';

/** The organization for which statements are prepared, and the counters of the call that sends them. */
type Sender = Pick<Scope, 'organizationId' | 'work'>;

/** Runs statements in one round trip after an opening, and returns their results without the opening's. */
async function run(
  client: ClientBase,
  sender: Sender,
  opening: Statement[],
  statements: Statement[],
): Promise<Result[]> {
  const { organizationId, work } = sender;
  if (work) {
    work.roundTrips++;
    work.statements += statements.length;
  }
  const batch = lacksSession(client)
    ? [...opening, ...statements].map(({ text, values }) => ({ text, values }))
    : [...opening, ...statements.map((each) => namedIfHot(client, organizationId, each))];
  return (await runBatch(client, batch).catch(translate)).slice(opening.length);
}

function openingOn(client: ClientBase, opening: Statement[]): Statement[] {
  return lacksSession(client) ? [...opening, TRANSACTION_SETTINGS] : opening;
}

function ended(): Error {
  return new Error('The transaction has ended');
}

/** Runs statements as a transaction of their own, in one round trip. */
export function runAtOnce(
  pool: ConnectionPool,
  sender: Sender,
  opening: Statement[],
  statements: Statement[],
): Promise<Result[]> {
  return pool.use((client) => run(client, sender, openingOn(client, opening), statements));
}

/** Returns a function that sends statements on a connection. The first batch begins with `opening`. */
export function sendingOn(client: ClientBase, sender: Sender, opening: Statement[] = []): Send {
  const unsent = [...opening];
  return gathering((statements) => run(client, sender, unsent.splice(0), statements));
}

/** Runs `work` in a transaction block that `opening` begins, and commits unless `work` throws. */
export function transact<Outcome>(
  pool: ConnectionPool,
  sender: Sender,
  opening: Statement[],
  work: (send: Send) => Promise<Outcome>,
  options?: { isLong: boolean },
): Promise<Outcome> {
  return pool.use(async (client) => {
    const send = sendingOn(client, sender, openingOn(client, opening));
    let isOpen = true;
    try {
      // A statement that arrives after the end would run in the connection's next transaction.
      const outcome = await work((statement) =>
        isOpen ? send(statement) : Promise.reject(ended()),
      );
      isOpen = false;
      await send({ text: 'commit', values: [], name: 'commit' });
      if (sender.work) sender.work.commits++;
      return outcome;
    } catch (error) {
      isOpen = false;
      // The rollback waits behind the statements that `work` has left under way.
      await send({ text: 'rollback', values: [] })
        .catch(() => client.query('rollback'))
        .catch(() => pool.retire(client));
      throw error;
    }
  }, options);
}
