import { sql, type Queries } from '@canopy/database';

export type DeliveryState = 'sending' | 'sent' | 'failed';

/** Stores the state of a delivery. A delivery that has ended stays as it is. */
export async function report(tx: Queries, id: string, state: DeliveryState): Promise<void> {
  await tx.run(sql`
    insert into slow_deliveries as known (id, state) values (${id}, ${state})
    on conflict (id) do update set state = excluded.state, reported_at = now() where known.state = 'sending'`);
}

/** A delivery counts as failed once its replica has not reported for `silenceMs`. */
export async function stateOf(tx: Queries, id: string, silenceMs: number): Promise<DeliveryState> {
  const [state = 'failed'] = await tx.column<DeliveryState>(sql`
    select state from slow_deliveries
    where id = ${id} and (state <> 'sending' or reported_at > now() - ${silenceMs} * interval '1 millisecond')`);
  return state;
}

export async function removeOld(tx: Queries): Promise<void> {
  await tx.run(sql`delete from slow_deliveries where reported_at < now() - interval '1 hour'`);
}
