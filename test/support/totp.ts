import { createHmac } from 'node:crypto';
import { ok, type Client } from './client';
import { PASSWORD } from './installation';

const BASE32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

export const presentStep = () => Math.floor(Date.now() / 30_000);

/** Computes a code by RFC 6238, without the library that Canopy uses. */
export function totpCode(secret: string, step = presentStep()) {
  const bits = [...secret]
    .map((each) => BASE32.indexOf(each).toString(2).padStart(5, '0'))
    .join('');
  const key = Buffer.from(bits.match(/.{8}/g).map((byte) => parseInt(byte, 2)));
  const mac = createHmac('sha1', key)
    .update(Buffer.from(step.toString(16).padStart(16, '0'), 'hex'))
    .digest();
  return String((mac.readUInt32BE(mac[19] & 15) & 0x7fffffff) % 1_000_000).padStart(6, '0');
}

/** Sets up an authenticator app. `nextCode` is the code after the one that the set-up has used. */
export async function enrol(holder: Client, password = PASSWORD) {
  const { secret } = await ok(holder.post('user/two_factor/totp', { password }));
  const step = presentStep();
  const code = totpCode(secret, step);
  const { recovery_codes } = await ok(holder.post('user/two_factor/totp/confirm', { code }));
  return {
    secret,
    usedCode: code,
    nextCode: totpCode(secret, step + 1),
    recoveryCodes: recovery_codes as string[],
  };
}
