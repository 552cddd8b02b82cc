import { type Backlog, type Database, measureBacklog, measureUnconfirmed } from '@canopy/database';
import { report } from '@canopy/runtime';

export function reportOnDatabase(database: Database): void {
  report('canopy_database_connections', () =>
    database
      .load()
      .flatMap(({ pool, connections }) =>
        Object.entries(connections).map(([state, count]) => [{ pool, state }, count] as const),
      ),
  );
  report('canopy_database_waiting', () =>
    database.load().map(({ pool, waiting }) => [{ pool }, waiting]),
  );

  // A metrics scrape reads all gauges at once, so the backlog gauges share one query.
  let reading: Promise<Backlog> | undefined;
  const backlog = (): Promise<Backlog> =>
    (reading ??= measureBacklog(database.unscoped).finally(() => (reading = undefined)));
  report('canopy_outbox_events', async () => [[{}, (await backlog()).events]]);
  report('canopy_outbox_lag_seconds', async () => [[{}, (await backlog()).eventsLag]]);
  report('canopy_unaudited_lag_seconds', async () => [
    [{}, (await measureUnconfirmed(database.unscoped)).lag],
  ]);
  report('canopy_operations_lag_seconds', async () => {
    const { followUpsLag, queueLag } = await backlog();
    return [
      [{ lane: 'follow_ups' }, followUpsLag],
      [{ lane: 'queue' }, queueLag],
    ];
  });
}
