import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { Id, Nothing } from '../primitives';
import { Authentication } from './tokens';

export const SESSION_LIFE_DAYS = 14;

/**
 * The period over which sign-in attempts are counted, and so the longest that a throttled caller
 * has to wait.
 */
export const THROTTLE_WINDOW_SECONDS = 15 * 60;

export const signIn = call('identity.sessions.create', {
  /** `login` is a username, or a confirmed email address. */
  input: z.object({ login: z.string(), password: z.string() }),
  output: z.object({ secret: z.string(), userId: Id }),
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
