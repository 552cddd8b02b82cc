import { Bus } from '@canopy/bus';
import {
  admitUser,
  BANNED,
  DomainError,
  Id,
  notAdmitted,
  notFound,
  OrganizationRole,
  type AccessFacts,
} from '@canopy/contracts';
import { Database, operation, type Transaction } from '@canopy/database';
import { newcomerProblem } from '@canopy/policy';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import * as people from '../stores/people.store';
import * as reservations from '../stores/reservations.store';

/** The stored operation that asks the organization service to make a person a User. */
export const admit = operation(
  'admit_user',
  z.object({ userId: Id, role: OrganizationRole, departures: z.int() }),
);

/**
 * Refuses to add a Non-User whom the organization's settings keep out. `facts` must be the access
 * facts of the actor, not of the person who is being added.
 */
export async function assertMayBringIn(
  tx: Transaction,
  facts: AccessFacts,
  { id, emailDomain }: { id: number; emailDomain: string | null },
): Promise<void> {
  const problem =
    !(await people.find(tx, id))?.role && newcomerProblem(tx.scope.actor, facts, emailDomain);
  if (problem) throw notAdmitted(problem);
}

/**
 * Makes sure that a new member is, or becomes, a User of the organization. A Non-User becomes one
 * in a follow-up after the membership has committed, so a refused call leaves nothing behind. Until
 * then the membership grants nothing.
 */
export async function ensureUser(
  tx: Transaction,
  account: people.KnownAccount,
  role: OrganizationRole = 'default',
): Promise<people.PersonRow> {
  const person = await people.insertIfNew(tx, account);
  if (person.state === 'deleted') throw notFound('User');
  if (person.banned) throw notAdmitted(BANNED);
  if (await reservations.isDeparting(tx, person.id)) {
    throw new DomainError('conflict', 'The user is leaving the organization just now. Try again');
  }
  if (person.role === null || (role === 'owner' && person.role !== role)) {
    tx.followUp(admit, { userId: person.id, role, departures: person.departures });
  }
  return person;
}

@Injectable()
export class Admissions {
  constructor(database: Database, bus: Bus) {
    database.operations.define(admit, async (scope, { userId, role, departures }) => {
      // A retry of the admission must not bring back someone who was admitted and then removed in
      // the meantime. A changed count of departures reveals that case.
      const person = await database.within(scope, (tx) => people.find(tx, userId));
      if (person?.departures === departures) await bus.ask(admitUser, scope, { userId, role });
    });
  }
}
