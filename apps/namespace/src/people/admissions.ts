import { Bus } from '@canopy/bus';
import { admitUser, DomainError, Id, notFound } from '@canopy/contracts';
import { Database, operation, type Transaction } from '@canopy/database';
import { Injectable } from '@nestjs/common';
import * as holds from '../holds/holds.store';
import * as members from '../members/members.store';
import * as people from './people.store';

const admit = operation('admit_user', Id);

/**
 * Every Member is a User. Someone who is not one yet becomes one after the membership has
 * committed, so a refused call leaves nothing behind. Until then the membership grants nothing.
 */
export async function enrol(
  tx: Transaction,
  account: people.KnownAccount,
): Promise<people.PersonRow> {
  const person = await people.introduce(tx, account);
  if (person.state === 'deleted') throw notFound('User');
  if (await holds.isDeparting(tx, person.id)) {
    throw new DomainError('conflict', 'The user is leaving the organization just now. Try again');
  }
  if (person.role === null) tx.followUp(admit, person.id);
  return person;
}

@Injectable()
export class Admissions {
  constructor(database: Database, bus: Bus) {
    database.define(admit, async (scope, userId) => {
      // A retry must not bring back someone who has been admitted and removed since.
      if (!(await database.within(scope, (tx) => members.hasAny(tx, userId)))) return;
      await bus.ask(admitUser, scope, { userId, role: 'default' });
    });
  }
}
