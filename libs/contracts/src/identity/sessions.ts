import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { pageOf, PageRequest } from '../paging';
import { Id, Nothing, Timestamp } from '../primitives';
import { Proof } from './credentials';
import { Authentication } from './tokens';

export const SESSION_LIFE_DAYS = 14;

/**
 * The period over which sign-in attempts are counted, and so the longest that a throttled caller
 * has to wait.
 */
export const THROTTLE_WINDOW_SECONDS = 15 * 60;

/** The `User-Agent` header of the browser that signs in. */
export const UserAgent = z.string().max(512).optional();

export const NewSession = z.object({ secret: z.string(), userId: Id });
export type NewSession = z.infer<typeof NewSession>;

export const signIn = call('identity.sessions.create', {
  /** `login` is a username or a confirmed email address, and `otp` a TOTP code or a recovery code. */
  input: z.object({
    login: z.string(),
    password: z.string(),
    otp: z.string().optional(),
    userAgent: UserAgent,
  }),
  output: NewSession,
});

/**
 * Authenticates a session cookie. An ended session returns null and not an error, so that a stale
 * cookie does not keep anyone from signing in again.
 */
export const resumeSession = call('identity.sessions.resume', {
  input: z.object({ digest: z.string() }),
  output: Authentication.nullable(),
  deadlineMs: DEADLINES.quick,
});

/** Ends one of the actor's sessions, or with no `digest` all of them. */
export const signOut = call('identity.sessions.end', {
  input: z.object({ digest: z.string().optional() }),
  output: Nothing,
});

export const Session = z.object({
  id: Id,
  current: z.boolean(),
  /** The only organization that the session reaches, if that organization's provider began it. */
  organizationId: Id.nullable(),
  ip: z.string().nullable(),
  userAgent: z.string().nullable(),
  createdAt: Timestamp,
  lastUsedAt: Timestamp,
  expiresAt: Timestamp,
});
export type Session = z.infer<typeof Session>;

/** Lists the actor's sessions. `digest` names the one that the request came with. */
export const listSessions = call('identity.sessions.list', {
  input: z.object({ digest: z.string().optional(), page: PageRequest }),
  output: pageOf(Session),
});

export const revokeSession = call('identity.sessions.revoke', {
  input: z.object({ id: Id }),
  output: Nothing,
});

export const SSO_BYPASS_MINUTES = 60;

/** Lets an Owner's session into the organization in scope for a while, despite `require_sso`. */
export const bypassSso = call('identity.sessions.bypass_sso', {
  input: z.object({ proof: Proof, reason: z.string() }),
  output: z.object({ expiresAt: Timestamp }),
});
