import { Mail } from '@canopy/contracts';
import { operation } from '@canopy/database';

/**
 * The stored operation that sends a notice. A notice is a mail with no secret in it, so its whole
 * text can be stored until it is sent.
 */
export const sendNotice = operation('send_notice', Mail);
