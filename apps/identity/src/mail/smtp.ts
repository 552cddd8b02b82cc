import { isIP } from 'node:net';
import { hostname } from 'node:os';

/** The time limits that RFC 5321 advises for a client. The longest wait follows the message's end. */
export const SMTP_TIMEOUTS = {
  connectionTimeout: 30_000,
  greetingTimeout: 5 * 60_000,
  socketTimeout: 10 * 60_000,
};

/**
 * Returns the name with which Canopy greets a mail server. Many servers refuse an IP address or a name
 * without a dot, which is all that a pod knows about itself.
 */
export function greetingName(externalUrl: string | undefined, sender: string): string {
  const names = [
    externalUrl && new URL(externalUrl).hostname,
    /@([\w.-]+)>?\s*$/.exec(sender)?.[1],
  ];
  return names.find((name) => name?.includes('.') && !isIP(name)) ?? hostname();
}

/** Returns the SMTP URL with the defaults for the parameters that the operator has not set. */
export function withDefaults(smtpUrl: string, name: string): string {
  const url = new URL(smtpUrl);
  // Without this, a password is sent in the clear if someone strips STARTTLS from the server's offer.
  const requireTLS = url.protocol === 'smtp:' && url.username !== '';
  for (const [key, value] of Object.entries({ name, requireTLS, ...SMTP_TIMEOUTS }))
    if (!url.searchParams.has(key)) url.searchParams.set(key, String(value));
  return url.href;
}

interface SmtpError {
  readonly command?: string;
  readonly response?: string;
}

/**
 * Returns whether a server has said that the recipient's mailbox does not exist or is closed. Other
 * permanent refusals, such as "relay access denied", are about the sender, and the operator can fix
 * their cause.
 */
export function isUnknownRecipient({ command, response = '' }: SmtpError): boolean {
  if (command !== 'RCPT TO') return false;
  const [, code = '', enhanced] = /^(\d{3})[ -]#?(\d\.\d+\.\d+)?/.exec(response) ?? [];
  const text = response.replace(/\S+@\S+/g, '');
  if (/relay(ing| access| not)|(to|for) relay|authenticat|sender/i.test(text)) return false;
  if (enhanced && enhanced !== '5.0.0') return /^5\.(1\.([12346]|10)|2\.1)$/.test(enhanced);
  return ['550', '551', '553'].includes(code) && !/denied|block|spam|policy/i.test(text);
}
