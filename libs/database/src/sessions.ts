import type { Scope } from '@canopy/contracts';
import type { ClientBase, Pool, PoolClient } from 'pg';
import { mustDiscardAfter, translate, type Send } from './connection';
import { gathering } from './gathering';
import { namedIfHot } from './hot-statements';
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
  const named = statements.map((each) => namedIfHot(client, organizationId, each));
  return (await runBatch(client, [...opening, ...named]).catch(translate)).slice(opening.length);
}

/** The connections that must not return to their pool. */
const broken = new WeakSet<ClientBase>();

function ended(): Error {
  return new Error('The transaction has ended');
}

async function withConnection<Outcome>(
  pool: Pool,
  work: (client: PoolClient) => Promise<Outcome>,
): Promise<Outcome> {
  const client = await pool.connect().catch(translate);
  try {
    return await work(client);
  } catch (error) {
    if (error instanceof Error && mustDiscardAfter(error.cause)) broken.add(client);
    throw error;
  } finally {
    client.release(broken.has(client));
  }
}

/** Runs statements as a transaction of their own, in one round trip. */
export function runAtOnce(
  pool: Pool,
  sender: Sender,
  opening: Statement[],
  statements: Statement[],
): Promise<Result[]> {
  return withConnection(pool, (client) => run(client, sender, opening, statements));
}

/** Returns a function that sends statements on a connection. The first batch begins with `opening`. */
export function sendingOn(client: ClientBase, sender: Sender, opening: Statement[] = []): Send {
  const unsent = [...opening];
  return gathering((statements) => run(client, sender, unsent.splice(0), statements));
}

/** Runs `work` in a transaction block that `opening` begins, and commits unless `work` throws. */
export function transact<Outcome>(
  pool: Pool,
  sender: Sender,
  opening: Statement[],
  work: (send: Send) => Promise<Outcome>,
): Promise<Outcome> {
  return withConnection(pool, async (client) => {
    const send = sendingOn(client, sender, opening);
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
        .catch(() => broken.add(client));
      throw error;
    }
  });
}
