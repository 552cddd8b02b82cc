import { newRecoveryCodes, newTotp, recoveryCodeDigest, stepOfCode } from './one-time-codes';

/** The key of RFC 6238's examples, in Base32. */
const SECRET = 'GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ';

test.each([
  [59, '287082'],
  [1_111_111_109, '081804'],
  [2_000_000_000, '279037'],
])("RFC 6238's code at second %i counts in its own step and the two beside it", (second, code) => {
  const at = (steps: number) => stepOfCode(SECRET, code, (second + 30 * steps) * 1_000);
  const step = Math.floor(second / 30);
  expect([at(-1), at(0), at(1), at(2)]).toEqual([step, step, step, null]);
});

test('a code may have spaces or wide digits, and nothing else', () => {
  const stepOf = (code: string) => stepOfCode(SECRET, code, 59_000);
  expect(['287 082', ' 287082\n', '２８７０８２'].map(stepOf)).toEqual([1, 1, 1]);
  expect(['', '28708', '2870820', '287o82'].map(stepOf)).toEqual([null, null, null, null]);
});

test('a recovery code ignores case and dashes, and belongs to one account', () => {
  const [code] = newRecoveryCodes();
  expect(recoveryCodeDigest(7, code.toUpperCase().replaceAll('-', ' '))).toBe(
    recoveryCodeDigest(7, code),
  );
  expect(recoveryCodeDigest(8, code)).not.toBe(recoveryCodeDigest(7, code));
});

test('the label of an otpauth URL has one colon, even at an IPv6 address', () => {
  expect(decodeURIComponent(new URL(newTotp('ada', '[::1]').url).pathname)).toBe(
    '/Canopy at [..1]:ada',
  );
});
