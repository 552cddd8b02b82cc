import { DomainError, seatEvents, type Cause, type Subscription } from '@canopy/contracts';
import type { Caused, Transaction } from '@canopy/database';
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
 * Assigns or releases the seats of the given people. Call this function after any change that may
 * affect whether they are billable. With `capped`, a new seat beyond the seat cap refuses the whole
 * change. Changes that cannot be refused, such as unblocking an account, omit `capped` and may
 * exceed the cap.
 */
export async function recountSeats(
  tx: Transaction,
  userIds: number[] | 'everyone',
  { capped = false, causes }: { capped?: boolean; causes?: Map<number, Cause | undefined> } = {},
): Promise<void> {
  if (userIds.length === 0) return;
  // Lock the subscription, so that two members added at once cannot both take the last free seat.
  const [subscription] = await Promise.all([
    seats.lock(tx),
    userIds !== 'everyone' && seats.lockForRelease(tx, userIds),
  ]);
  const changes = await seats.reassign(tx, lowestBillableAccessLevel(subscription), userIds);
  if (changes.length === 0) return;

  let { seatsInUse, maxSeatsUsed } = subscription;
  for (const { id: userId, username, billable } of changes) {
    seatsInUse += billable ? 1 : -1;
    if (billable && capped && seatsInUse > (subscription.seatCap ?? Infinity))
      throw capReached(subscription);
    maxSeatsUsed = Math.max(maxSeatsUsed, seatsInUse);
    const seatsOwed = Math.max(maxSeatsUsed - (subscription.seats ?? Infinity), 0);
    tx.causedBy(causes?.get(userId)).emit(
      seatEvents[billable ? 'taken' : 'released']({
        after: { userId, username, seatsInUse, maxSeatsUsed, seatsOwed },
      }),
    );
  }
  await seats.update(tx, { seatsInUse, maxSeatsUsed });
}

/**
 * Assigns seats to people who have just gained a membership. If all of them have a seat already,
 * the subscription is not locked, so such changes do not wait for each other.
 */
export async function seatNewMembers(
  tx: Transaction,
  people: Caused<{ userId: number }>[],
): Promise<void> {
  const causes = new Map(people.map(({ userId, cause }) => [userId, cause]));
  const userIds = [...causes.keys()];
  if (!(await seats.keepIfAllSeated(tx, userIds)))
    await recountSeats(tx, userIds, { capped: true, causes });
}
