import { Bus } from '@canopy/bus';
import {
  admitUser,
  BANNED,
  DEACTIVATED,
  DomainError,
  Id,
  notAdmitted,
  notFound,
  OrganizationRole,
  type AccessFacts,
} from '@canopy/contracts';
import { byId, Database, idsOf, operation, type Caused, type Transaction } from '@canopy/database';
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
  newcomers: { facts: AccessFacts; account: people.KnownAccount }[],
): Promise<void> {
  for (const { facts, account } of newcomers) {
    const problem = newcomerProblem(tx.scope.actor, facts, account.emailDomain ?? null);
    if (problem && !(await people.find(tx, account.id))?.role) throw notAdmitted(problem);
  }
}

/**
 * Makes sure that new members are, or become, Users of the organization. A Non-User becomes one in
 * a follow-up after the membership has committed, so a refused call leaves nothing behind. Until
 * then the membership grants nothing.
 */
export async function ensureUsers(
  tx: Transaction,
  newMembers: Caused<{ account: people.KnownAccount }>[],
  role: OrganizationRole = 'default',
): Promise<people.PersonRow[]> {
  const accounts = newMembers.map(({ account }) => account);
  const [rows, isAnyDeparting] = await Promise.all([
    people.insertIfNew(tx, accounts),
    reservations.isAnyDeparting(tx, idsOf(accounts)),
  ]);
  for (const [at, person] of rows.entries()) {
    if (person.state === 'deleted') throw notFound('User');
    if (person.banned) throw notAdmitted(BANNED);
    if (person.deactivated) throw notAdmitted(DEACTIVATED);
    if (person.role === null || (role === 'owner' && person.role !== role))
      tx.causedBy(newMembers[at]?.cause).followUp(admit, {
        userId: person.id,
        role,
        departures: person.departures,
      });
  }
  if (isAnyDeparting)
    throw new DomainError('conflict', 'The user is leaving the organization just now. Try again');
  return rows;
}

@Injectable()
export class Admissions {
  constructor(database: Database, bus: Bus) {
    database.operations.defineForMany(admit, async (scope, tasks) => {
      const userIds = tasks.map(({ payload }) => payload.userId);
      const known = byId(await database.within(scope, (tx) => people.findMany(tx, userIds)));
      await Promise.all(
        tasks
          // A retry of an admission must not bring back someone who was admitted and then removed
          // in the meantime. A changed count of departures reveals that case.
          .filter(({ payload }) => known.get(payload.userId)?.departures === payload.departures)
          .map(({ payload: { userId, role }, cause }) =>
            bus.ask(admitUser, { ...scope, ...cause }, { userId, role }),
          ),
      );
    });
  }
}
