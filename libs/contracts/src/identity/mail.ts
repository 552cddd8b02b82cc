import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { Nothing } from '../primitives';

/** Plain text throughout. Identity lays it out as text and as HTML. */
export const Mail = z.object({
  to: z.string(),
  subject: z.string(),
  paragraphs: z.array(z.string()),
  /** A button. Its path is under Canopy's external URL. */
  action: z.object({ label: z.string(), path: z.string() }).optional(),
});
export type Mail = z.infer<typeof Mail>;

/**
 * Hands a message to the mail server now, and is `unavailable` if that may work later. The queue is
 * the caller's stored operation, which makes a link's secret anew for each try, so none is stored.
 */
export const deliverMail = call('identity.mail.deliver', {
  input: Mail,
  output: Nothing,
  deadlineMs: DEADLINES.long,
});

/** Where mailed links lead. Each is followed by a secret. */
export const LINK_PATHS = {
  invitation: '/-/invites',
  confirmation: '/-/confirm',
  reset: '/-/reset',
} as const;

/** How many messages one address is sent in any hour, on one organization's behalf. */
export const MAX_MAILS_AN_HOUR = 5;

export function mailLimitReached(email: string): string {
  return `This organization has sent ${email} ${MAX_MAILS_AN_HOUR} messages within the last hour. Try again later`;
}

/**
 * Counts one message to each address against the scope's organization. Answers in order, with
 * false where the limit is reached. An address may be listed several times.
 */
export const reserveMail = call('identity.mail.reserve', {
  input: z.object({ emails: z.array(z.string()), dryRun: z.boolean() }),
  output: z.array(z.boolean()),
  deadlineMs: DEADLINES.long,
});
