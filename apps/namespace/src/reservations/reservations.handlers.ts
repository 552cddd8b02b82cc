import { Handles } from '@canopy/bus';
import {
  reserveDeparture,
  reserveVisibility,
  invalid,
  refused,
  releaseReservation,
  unavailable,
  type Answer,
  type Input,
  type Scope,
} from '@canopy/contracts';
import { Database } from '@canopy/database';
import { visibilitiesAbove } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { lockTreeExclusive } from '../rules/locks';
import * as members from '../stores/members.store';
import * as nodes from '../stores/nodes.store';
import * as reservations from '../stores/reservations.store';

/**
 * A reservation makes this service behave as if a User had already left, or the organization's
 * visibility had already changed. The organization service reserves before it commits such a
 * change, and releases the reservation once the change has been copied here or abandoned.
 */
@Controller()
export class ReservationsHandlers {
  constructor(private readonly database: Database) {}

  @Handles(reserveDeparture)
  departure(
    scope: Scope,
    { ticket, userId, evenIfLastOwner }: Input<typeof reserveDeparture>,
  ): Answer<typeof reserveDeparture> {
    return this.database.within(scope, async (tx) => {
      await lockTreeExclusive(tx);
      if (await reservations.isInTransfer(tx, userId))
        throw unavailable('a group of theirs is being transferred just now');
      if (!evenIfLastOwner && (await members.findSolelyOwned(tx, userId))) {
        throw refused('The user is the last Owner of a group in this organization');
      }
      await reservations.insert(tx, { ticket, departingUserId: userId });
      return null;
    });
  }

  @Handles(reserveVisibility)
  visibility(
    scope: Scope,
    { ticket, visibility }: Input<typeof reserveVisibility>,
  ): Answer<typeof reserveVisibility> {
    return this.database.within(scope, async (tx) => {
      await lockTreeExclusive(tx);
      if (await nodes.hasVisible(tx, visibilitiesAbove(visibility))) {
        throw invalid(
          'visibility',
          `${visibility} is not allowed since there are groups or projects with higher visibility`,
        );
      }
      await reservations.insert(tx, { ticket, visibility });
      return null;
    });
  }

  @Handles(releaseReservation)
  async release(
    scope: Scope,
    { ticket }: Input<typeof releaseReservation>,
  ): Answer<typeof releaseReservation> {
    await this.database.within(scope, async (tx) => {
      // Wait for running writes before releasing the reservation. A write that read the
      // organization's state before the change arrived must still find the reservation.
      await lockTreeExclusive(tx);
      await reservations.release(tx, ticket);
    });
    return null;
  }
}
