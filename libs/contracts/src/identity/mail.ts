import { z } from 'zod';
import { call, DEADLINES } from '../call';

/** A mail whose fields are all plain text. `identity` renders it as both text and HTML. */
export const Mail = z.object({
  to: z.string(),
  subject: z.string(),
  paragraphs: z.array(z.string()),
  /** A button in the mail, whose path is relative to Canopy's external URL. */
  action: z.object({ label: z.string(), path: z.string() }).optional(),
});
export type Mail = z.infer<typeof Mail>;

/**
 * Sends a mail at once, and fails with `unavailable` if a retry may succeed. The caller retries
 * through a stored operation that creates a new secret for the mail's link each time, so no secret
 * is stored. A mail server may take minutes. For a caller that `canWait`, the call then returns the id
 * of the delivery, which is to be passed to `awaitMail`.
 */
export const deliverMail = call('identity.mail.deliver', {
  input: Mail.extend({ canWait: z.boolean().optional() }),
  output: z.uuid().nullable(),
  deadlineMs: DEADLINES.long,
});

/** Waits a little for a slow delivery, and returns whether it is done. Fails as `deliverMail` does. */
export const awaitMail = call('identity.mail.await', { input: z.uuid(), output: z.boolean() });

/** The paths of the links in mails. A secret is appended to each. */
export const LINK_PATHS = {
  invitation: '/-/invites',
  confirmation: '/-/confirm',
  reset: '/-/reset',
} as const;

/** The most mails that one organization can have sent to one email address in an hour. */
export const MAX_MAILS_AN_HOUR = 5;

export function mailLimitReached(email: string): string {
  return `This organization has sent ${email} ${MAX_MAILS_AN_HOUR} messages within the last hour. Try again later`;
}

/**
 * Counts one mail to each email address against the organization's hourly limit. Returns a result
 * for each in order, which is false if the limit is reached. An email address may be repeated.
 */
export const reserveMail = call('identity.mail.reserve', {
  input: z.object({ emails: z.array(z.string()), dryRun: z.boolean() }),
  output: z.array(z.boolean()),
  deadlineMs: DEADLINES.long,
});
