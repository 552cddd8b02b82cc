import { randomInt } from 'node:crypto';
import { digestOf, RECOVERY_CODE_COUNT } from '@canopy/contracts';
import { Secret, TOTP } from 'otpauth';

const STEP_MS = 30_000;

/** These 32 characters leave out the letters that look like digits. A code of 16 has 80 bits. */
const ALPHABET = '0123456789abcdefghjkmnpqrstvwxyz';

/** People copy codes with the spaces and dashes that apps and lists show them with. */
function bare(code: string): string {
  return code.normalize('NFKC').replace(/[\s-]/g, '').toLowerCase();
}

export function newTotp(username: string, hostname: string): { secret: string; url: string } {
  const secret = new Secret({ size: 20 });
  // A colon separates the issuer from the label in the URL, and an IPv6 address has colons.
  const issuer = `Canopy at ${hostname.replaceAll(':', '.')}`;
  return { secret: secret.base32, url: new TOTP({ issuer, label: username, secret }).toString() };
}

export function looksLikeTotpCode(code: string): boolean {
  return /^\d{6}$/.test(bare(code));
}

/**
 * Returns the number of the 30-second step that a code belongs to, or null if the code is wrong.
 * The steps just before and after the present one count too, because clocks differ.
 */
export function stepOfCode(secret: string, code: string, now = Date.now()): number | null {
  if (!looksLikeTotpCode(code)) return null;
  const totp = new TOTP({ secret: Secret.fromBase32(secret) });
  const offset = totp.validate({ token: bare(code), timestamp: now, window: 1 });
  return offset === null ? null : Math.floor(now / STEP_MS) + offset;
}

export function newRecoveryCodes(): string[] {
  const part = (): string => Array.from({ length: 4 }, () => ALPHABET[randomInt(32)]).join('');
  return Array.from({ length: RECOVERY_CODE_COUNT }, () =>
    [part(), part(), part(), part()].join('-'),
  );
}

export function recoveryCodeDigest(userId: number, code: string): string {
  return digestOf(`${userId} ${bare(code)}`);
}
