import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { Id, Nothing, Timestamp } from '../primitives';
import { AccountCopy } from './accounts';
import { Proof } from './credentials';
import { UserAgent } from './sessions';

/*
 * What the organization service asks of `identity` for single sign-on and SCIM. None of these calls
 * changes how an existing account signs in outside the organization in scope.
 */

/** Finds the organization that has verified a domain, and its cell. */
export const findDomainHolder = call('identity.directory.find_domain_holder', {
  input: z.object({ domain: z.string() }),
  output: z.object({ organizationId: Id, cell: z.string() }).nullable(),
});

export const ProvidedAccount = z.object({
  account: AccountCopy,
  /** Whether the organization manages the account, and so may link it without asking its holder. */
  managed: z.boolean(),
});
export type ProvidedAccount = z.infer<typeof ProvidedAccount>;

/**
 * Finds the account of each person whom the organization's directory names, in order. In the mode
 * `create`, a person who has none gets a managed account, and otherwise their result is null. The
 * mode `preview` changes nothing.
 */
export const provideAccounts = call('identity.directory.provide_accounts', {
  input: z.array(
    z.object({
      email: z.string(),
      name: z.string(),
      /** The username that the directory suggests, which Canopy makes valid and unique. */
      username: z.string(),
      mode: z.enum(['create', 'find', 'preview']),
    }),
  ),
  output: z.array(ProvidedAccount.nullable()),
  deadlineMs: DEADLINES.long,
});

export const PROVIDER_SESSION_HOURS = 24;

/**
 * Begins a session that reaches only the organization in scope. If `sessionDigest` names a full
 * session of the same account, that session is marked as signed in there, and `secret` is null.
 */
export const beginProviderSession = call('identity.directory.begin_provider_session', {
  input: z.object({
    userId: Id,
    connectionId: Id,
    /** When the provider wants the session to end, if that is sooner than usual. */
    endsAt: Timestamp.nullable(),
    sessionDigest: z.string().optional(),
    userAgent: UserAgent,
  }),
  output: z.object({ secret: z.string().nullable() }),
});

export const ProviderAccess = z.object({ userId: Id.optional(), connectionId: Id.optional() });
export type ProviderAccess = z.infer<typeof ProviderAccess>;

/** Ends the sessions and tokens that are bound to the organization in scope and match the input. */
export const endBoundAccess = call('identity.directory.end_bound_access', {
  input: ProviderAccess,
  output: Nothing,
  deadlineMs: DEADLINES.long,
});

/** Refuses unless the actor is the account's holder in person, and the proof is right. */
export const checkProof = call('identity.directory.check_proof', { input: Proof, output: Nothing });

/** Tells the actor by mail that a provider of the organization was linked to their account, or unlinked. */
export const announceLink = call('identity.directory.announce_link', {
  input: z.object({ linked: z.boolean() }),
  output: Nothing,
});
