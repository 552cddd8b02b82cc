import { DomainError, seatEvents, type Subscription } from '@canopy/contracts';
import type { Transaction } from '@canopy/database';
import { ROLES } from '@canopy/policy';
import * as seats from '../stores/seats.store';

export function lowestBillableAccessLevel({ plan }: Subscription): number {
  return plan === 'premium' ? ROLES.guest : ROLES.planner;
}

export function capReached({ seatCap }: Subscription): DomainError {
  return new DomainError(
    'seat_cap_reached',
    `All ${seatCap} seats of this organization are in use`,
  );
}

/**
 * Call after anything that may make these people billable, or stop them being so. With `capped`, a
 * new seat beyond the cap refuses the whole change. What cannot be refused, such as the lifting of
 * a block, goes beyond it.
 */
export async function recountSeats(
  tx: Transaction,
  userIds: number[] | 'everyone',
  { capped = false } = {},
): Promise<void> {
  if (userIds.length === 0) return;
  // Two additions at once must not both find the last seat free.
  const subscription = await seats.lock(tx);
  const changes = await seats.reassign(tx, lowestBillableAccessLevel(subscription), userIds);
  if (changes.length === 0) return;

  let { seatsInUse, maxSeatsUsed } = subscription;
  for (const { id: userId, username, billable } of changes) {
    seatsInUse += billable ? 1 : -1;
    if (billable && capped && seatsInUse > (subscription.seatCap ?? Infinity))
      throw capReached(subscription);
    maxSeatsUsed = Math.max(maxSeatsUsed, seatsInUse);
    const seatsOwed = Math.max(maxSeatsUsed - (subscription.seats ?? Infinity), 0);
    tx.emit(
      seatEvents[billable ? 'taken' : 'released']({
        after: { userId, username, seatsInUse, maxSeatsUsed, seatsOwed },
      }),
    );
  }
  await seats.update(tx, { seatsInUse, maxSeatsUsed });
}
