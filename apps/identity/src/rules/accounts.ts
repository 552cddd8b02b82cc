import { randomUUID } from 'node:crypto';
import {
  type AccountFields,
  actsAsAdministrator,
  assertValid,
  DEFAULT_ORGANIZATION_ID,
  DomainError,
  forbidden,
  userEvents,
} from '@canopy/contracts';
import { LOCKS, searchable, takeLock, type Transaction, type Values } from '@canopy/database';
import {
  allDigitsProblem,
  emailKey,
  emailProblem,
  nameProblem,
  usernameProblem,
} from '@canopy/policy';
import { mailFirstLink } from './mailed-links';
import * as paths from '../stores/paths.store';
import { claimByEmailDomain } from './enterprise-claims';
import * as instance from '../stores/instance.store';
import { joinOrganization } from './account-copies';
import * as accounts from '../stores/accounts.store';
import * as secondaryEmails from '../stores/secondary-emails.store';
import { passwordProblem } from '../model/passwords';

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

/** Claims a username in the directory, and returns the ticket that can release the claim. */
export async function claimUsername(
  tx: Transaction,
  id: number,
  username: string,
): Promise<string> {
  assertValid({ username: allDigitsProblem(username, actsAsAdministrator(tx.scope)) });
  const ticket = randomUUID();
  if (await paths.claim(tx, { type: 'user', id }, username, ticket)) return ticket;
  throw new DomainError('conflict', 'Username has already been taken');
}

type NewAccount = Values & { id?: number; username: string; name: string; email: string };

/**
 * Refuses an email address that another account uses. The error reveals that account's existence,
 * so only administrators' calls use this check. An unconfirmed email address is no obstacle if it
 * belongs to an Enterprise User, or if the new one is set as confirmed.
 */
export async function assertEmailIsFree(
  tx: Transaction,
  email: string,
  { confirmed }: { confirmed: boolean },
): Promise<void> {
  await takeLock(tx, LOCKS.emailAddress(emailKey(email)));
  const others = await accounts.findAllByEmail(tx, email);
  if (
    others.some(
      (other) =>
        other.confirmedAt !== null || (!confirmed && other.enterpriseOrganizationId === null),
    )
  ) {
    throw new DomainError('conflict', 'Email has already been taken');
  }
}

/**
 * Prepares an email address for becoming an account's confirmed primary one. Refuses if another
 * account has confirmed it as a secondary address, and removes it from this account's secondary ones.
 */
export async function releaseAsSecondary(
  tx: Transaction,
  email: string,
  userId?: number,
): Promise<void> {
  const [, holderId] = await Promise.all([
    takeLock(tx, LOCKS.emailAddress(emailKey(email))),
    secondaryEmails.holderOf(tx, email),
    userId && secondaryEmails.removeByEmail(tx, userId, email),
  ]);
  if (holderId !== undefined && holderId !== userId)
    throw new DomainError('conflict', 'Email has already been taken');
}

/**
 * Creates an account for a person, and makes it join its home organization. If the email address is
 * unconfirmed, a link is mailed to it. Otherwise the organization that has verified its domain, if
 * any, claims the account.
 */
export async function openAccount(
  tx: Transaction,
  values: NewAccount,
  { confirmed }: { confirmed: boolean },
): Promise<accounts.AccountRow> {
  if (confirmed) await releaseAsSecondary(tx, values.email);
  const account = await insertAccount(tx, {
    ...values,
    ...accounts.confirmationColumns(values.email, confirmed),
  });
  tx.followUp(joinOrganization, { userId: account.id, organizationId: account.homeOrganizationId });
  if (!confirmed) await mailFirstLink(tx, account);
  return claimByEmailDomain(tx, account);
}

export function assertActive({ state }: accounts.AccountRow): void {
  if (state === 'active') return;
  const reason =
    state === 'deactivated'
      ? 'Your account has been deactivated by your administrator.'
      : 'Your account has been blocked.';
  throw new DomainError('account_inactive', `403 Forbidden - ${reason}`);
}

export async function insertAccount(
  tx: Transaction,
  values: NewAccount,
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

/** Locks the row of an account that is about to be changed, and refuses the Ghost User. */
export async function lockForChange(tx: Transaction, id: number): Promise<accounts.AccountRow> {
  const account = await accounts.get(tx, id, 'no key update');
  if (account.ghost) throw forbidden('An internal user cannot be changed');
  return account;
}

/**
 * Refuses if the account is the installation's last active administrator. Call this check before
 * blocking, demoting or deleting an account.
 */
export async function assertNotLastAdministrator(
  tx: Transaction,
  account: accounts.AccountRow,
): Promise<void> {
  if (!account.admin || account.state !== 'active') return;
  if (await accounts.hasOtherAdministrator(tx, account.id)) return;
  throw new DomainError('conflict', 'The installation must keep one active administrator');
}
