import type { CopiedType } from '@canopy/contracts';
import * as copies from '../stores/copies.store';
import type { Databases } from '../stores/copies.store';
import * as repairs from '../stores/copy-repairs.store';
import { schedule } from '../stores/operations.store';

/** A fact that one service owns and another keeps a copy of. */
export interface Copy {
  readonly noun: string;
  /** The name that the audit log uses for the kind of thing that was copied. */
  readonly type: CopiedType;
  readonly original: copies.Side;
  readonly copy: copies.Side;
  /**
   * Makes the copy match its original again. Most repairs schedule the same stored operation that
   * an ordinary change to the original would.
   */
  readonly repair: (databases: Databases, organizationId: number, id: number) => Promise<unknown>;
}

/** The request id that marks the stored operations and events of `canopy doctor --repair`. */
export const REQUEST_ID = 'canopy-doctor';

/**
 * Copies an organization to the other services again. A service accepts only a copy that is newer
 * than the one it has, so the versions of the existing copies are first set to 0.
 */
async function copyOrganizationAgain(databases: Databases, id: number): Promise<void> {
  await repairs.resetOrganizationVersions(databases, id);
  await schedule(databases.organization, REQUEST_ID, id, 'spread_organization', {});
}

async function copyUserAgain(
  databases: Databases,
  organizationId: number,
  userId: number,
): Promise<void> {
  const { identity, organization } = databases;
  // An account can be lost when the cluster's database is recovered to an earlier time. The next
  // new account gets the same id, and must not inherit the lost account's roles.
  if (await repairs.isAccountLost(identity, userId))
    return repairs.removeUser(databases, organizationId, userId);
  const isKnown = await repairs.userExists(organization, organizationId, userId);
  await repairs.resetUserVersions(databases, organizationId, userId, { keepRole: isKnown });
  await schedule(organization, REQUEST_ID, organizationId, 'spread_user', { userId });
}

async function claimPathAgain(
  { identity, namespace }: Databases,
  organizationId: number,
  id: number,
): Promise<void> {
  const claim = await repairs.findPathClaim(namespace, organizationId, id);
  await repairs.removeGroupPaths(identity, organizationId, id);
  if (claim) await repairs.insertGroupPath(identity, organizationId, id, claim);
}

export const ACCOUNT: Copy = {
  noun: 'account',
  type: 'User',
  original: copies.ACCOUNTS,
  copy: copies.ACCOUNTS_IN_NAMESPACE,
  repair: copyUserAgain,
};

export const COPIES: Copy[] = [
  {
    noun: 'organization',
    type: 'Organization',
    original: copies.ORGANIZATIONS,
    copy: copies.ORGANIZATIONS_IN_NAMESPACE,
    repair: copyOrganizationAgain,
  },
  {
    noun: 'organization',
    type: 'Organization',
    original: copies.ORGANIZATIONS,
    copy: copies.ORGANIZATIONS_IN_DIRECTORY,
    repair: copyOrganizationAgain,
  },
  {
    noun: 'User',
    type: 'User',
    original: copies.USERS,
    copy: copies.USERS_IN_NAMESPACE,
    repair: copyUserAgain,
  },
  {
    noun: 'User',
    type: 'User',
    original: copies.UNBANNED_USERS,
    copy: copies.USERS_IN_DIRECTORY,
    repair: copyUserAgain,
  },
  ACCOUNT,
  {
    noun: 'top-level group',
    type: 'Group',
    original: copies.TOP_LEVEL_PATHS,
    copy: copies.TOP_LEVEL_PATHS_IN_DIRECTORY,
    repair: claimPathAgain,
  },
];
