import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { Proof } from '../identity/credentials';
import { UserAgent } from '../identity/sessions';
import { Id, Timestamp } from '../primitives';

/*
 * A sign-in through a provider takes three requests. `beginSso` ties it to a browser's cookie.
 * `receiveSso` checks the provider's answer, which arrives without cookies, and gives that request a
 * ticket. `finishSso` needs both the ticket and the cookie, so one browser made all three.
 */

export const SSO_ATTEMPT_MINUTES = 15;

/** The most characters in a SAML response as posted, and in a provider's metadata. */
export const MAX_SAML_LENGTH = 500_000;

/** Who a provider says that a person is. */
export const ProviderClaims = z.object({
  subject: z.string(),
  /** Entra's id of the person in its directory, which SCIM may know them by. */
  directoryId: z.string().nullable(),
  email: z.string().nullable(),
  name: z.string().nullable(),
  username: z.string().nullable(),
  groups: z.array(z.string()),
  /** False if the provider left groups out, in which case the sign-in takes no role away. */
  groupsComplete: z.boolean(),
  endsAt: Timestamp.nullable(),
});
export type ProviderClaims = z.infer<typeof ProviderClaims>;

/** Lists the enabled connections that speak for a domain, or with null all of them. */
export const listSignInOptions = call('organization.sso.sign_in_options', {
  input: z.object({ domain: z.string().nullable() }),
  output: z.array(z.object({ name: z.string(), handle: z.string() })),
});

const AtConnection = z.object({ handle: z.string(), baseUrl: z.string() });

const Refused = z.object({ step: z.literal('refused'), reason: z.string() });
const Tested = z.object({ step: z.literal('tested') });

export const readSamlMetadata = call('organization.sso.service_metadata', {
  input: AtConnection,
  output: z.string(),
});

export const beginSso = call('organization.sso.begin', {
  input: AtConnection.extend({
    browserDigest: z.string(),
    /** The local path to open afterwards. It never leaves Canopy. */
    next: z.string().nullable(),
    loginHint: z.string().optional(),
    testId: z.uuid().optional(),
  }),
  output: z.union([z.object({ step: z.literal('redirect'), url: z.string() }), Refused]),
  deadlineMs: DEADLINES.long,
});

export const receiveSso = call('organization.sso.receive', {
  input: AtConnection.extend({ fields: z.record(z.string(), z.string()) }),
  output: z.union([
    z.object({ step: z.literal('finish'), ticket: z.string() }),
    // Nothing ties a sign-in that the provider began to a browser, so Canopy begins a new one.
    z.object({ step: z.literal('restart') }),
    Tested,
    Refused,
  ]),
  deadlineMs: DEADLINES.long,
});

const Finishing = z.object({
  handle: z.string(),
  ticketDigest: z.string(),
  browserDigest: z.string(),
  /** The organization's `allowed_email_domains`. */
  allowedDomains: z.array(z.string()),
  sessionDigest: z.string().optional(),
  userAgent: UserAgent,
});

/** `secret` is null if the browser's present session goes on. */
const SignedIn = z.object({
  step: z.literal('signed_in'),
  secret: z.string().nullable(),
  next: z.string().nullable(),
});

export const finishSso = call('organization.sso.finish', {
  input: Finishing,
  output: z.union([SignedIn, z.object({ step: z.literal('ask_holder') }), Refused]),
  deadlineMs: DEADLINES.long,
});

/** Describes a sign-in that waits for an account's holder to agree to a link. */
export const readSsoOffer = call('organization.sso.read_offer', {
  input: Finishing.pick({ handle: true, ticketDigest: true, browserDigest: true }),
  output: z.object({
    organizationName: z.string(),
    connectionName: z.string(),
    subject: z.string(),
    email: z.string().nullable(),
  }),
});

/** Links the identity of a waiting sign-in to the actor's account, and finishes that sign-in. */
export const agreeToSsoLink = call('organization.sso.agree', {
  input: Finishing.extend({ proof: Proof }),
  output: z.union([SignedIn, Refused]),
  deadlineMs: DEADLINES.long,
});

/** What a real sign-in would have done with the identity that a test received. */
export const SsoOutcome = z.enum(['sign_in', 'link_managed', 'create_account', 'ask_holder']);

export const SsoTest = z.object({
  id: z.uuid(),
  state: z.enum(['pending', 'succeeded', 'failed']),
  error: z.string().nullable(),
  /** Every claim or attribute that arrived, with its values as text. */
  received: z.record(z.string(), z.array(z.string())),
  claims: ProviderClaims.nullable(),
  atVerifiedDomain: z.boolean(),
  outcome: SsoOutcome.nullable(),
});
export type SsoTest = z.infer<typeof SsoTest>;

/** Prepares a sign-in that only records what arrives. It works while the connection is disabled. */
export const createSsoTest = call('organization.sso.create_test', {
  input: z.object({ connectionId: Id }),
  output: z.object({ id: z.uuid(), handle: z.string() }),
});

export const readSsoTest = call('organization.sso.read_test', {
  input: z.object({ connectionId: Id, id: z.uuid() }),
  output: SsoTest,
});
