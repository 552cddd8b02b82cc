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
