import { randomUUID } from 'node:crypto';
import {
  assertValid,
  DEFAULT_ORGANIZATION_ID,
  DomainError,
  forbidden,
  userEvents,
  type AccountFields,
} from '@canopy/contracts';
import { searchable, type Transaction, type Values } from '@canopy/database';
import { emailProblem, nameProblem, usernameProblem } from '@canopy/policy';
import * as paths from '../directory/paths.store';
import * as instance from '../instance/instance.store';
import * as accounts from './accounts.store';
import { passwordProblem } from './passwords';

export function assertValidFields(fields: AccountFields): void {
  const { username, name, email, publicEmail, password } = fields;
  assertValid({
    username: username !== undefined && usernameProblem(username),
    name: name !== undefined && nameProblem(name),
    email: email !== undefined && emailProblem(email),
    public_email: typeof publicEmail === 'string' && emailProblem(publicEmail),
    password: password !== undefined && passwordProblem(password),
  });
}

/** Answers with the ticket that holds the username. */
export async function claimUsername(
  tx: Transaction,
  id: number,
  username: string,
): Promise<string> {
  const ticket = randomUUID();
  if (await paths.claim(tx, { type: 'user', id }, username, ticket)) return ticket;
  throw new DomainError('conflict', 'Username has already been taken');
}

export async function insertAccount(
  tx: Transaction,
  values: Values & { id?: number; username: string; name: string; email: string },
): Promise<accounts.AccountRow> {
  const id = values.id ?? (await accounts.nextId(tx));
  const defaults = await instance.read(tx);
  const account = await accounts.insert(tx, {
    ...values,
    id,
    canCreateGroup: values['canCreateGroup'] ?? defaults.can_create_group,
    projectsLimit: values['projectsLimit'] ?? defaults.default_projects_limit,
    homeOrganizationId: values['homeOrganizationId'] ?? DEFAULT_ORGANIZATION_ID,
    pathTicket: await claimUsername(tx, id, values.username),
    search: searchable(values.username, values.name),
    createdBy: tx.scope.actor?.id,
  });
  tx.emit(userEvents.created({ after: account }));
  return account;
}

/** Locks an account that is about to be changed. */
export async function lockForChange(tx: Transaction, id: number): Promise<accounts.AccountRow> {
  const account = await accounts.get(tx, id, 'no key update');
  if (account.ghost) throw forbidden('An internal user cannot be changed');
  return account;
}

/** Call before an account stops being an active administrator. */
export async function assertNotLastAdministrator(
  tx: Transaction,
  account: accounts.AccountRow,
): Promise<void> {
  if (!account.admin || account.state !== 'active') return;
  if (await accounts.hasOtherAdministrator(tx, account.id)) return;
  throw new DomainError('conflict', 'The installation must keep one active administrator');
}
