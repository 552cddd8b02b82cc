import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { Id, Nothing } from '../primitives';
import { Account, Person } from './accounts';

/*
 * The calls about Enterprise Users run in the scope of the managing organization, and find only the
 * accounts that it manages.
 */

export const createEnterpriseUser = call('identity.enterprise.create', {
  input: z.object({ username: z.string(), name: z.string(), email: z.string() }),
  output: Account,
});

export const updateEnterpriseUser = call('identity.enterprise.update', {
  input: z.object({ id: Id, name: z.string().optional(), email: z.string().optional() }),
  output: Account,
});

export const setEnterpriseUserBlocked = call('identity.enterprise.set_blocked', {
  input: z.object({ id: Id, blocked: z.boolean() }),
  output: Account,
});

export const deleteEnterpriseUser = call('identity.enterprise.delete', {
  input: z.object({ id: Id, hard: z.boolean() }),
  output: Nothing,
  deadlineMs: DEADLINES.long,
});

const OneDomain = z.object({ domain: z.string() });

/** Claims a domain for the organization, and refuses if another organization has claimed it. */
export const claimDomain = call('identity.directory.claim_domain', {
  input: OneDomain,
  output: Nothing,
});

export const MAX_PREVIEWED_CLAIMS = 1_000;

/** The first accounts that verifying a domain would claim, and how many there are in all. */
export const Claims = z.object({
  accounts: z.array(Person.extend({ email: z.string() })),
  total: z.int(),
});

/** Previews the accounts that verifying a domain would claim. Refuses as `claimDomain` would. */
export const previewClaims = call('identity.directory.preview_claims', {
  input: OneDomain,
  output: Claims,
});

export const releaseDomain = call('identity.directory.release_domain', {
  input: OneDomain,
  output: Nothing,
});

/**
 * Turns the accounts whose confirmed email address is at a claimed domain into Enterprise Users.
 */
export const claimAccounts = call('identity.directory.claim_accounts', {
  input: OneDomain,
  output: Nothing,
  deadlineMs: DEADLINES.long,
});
