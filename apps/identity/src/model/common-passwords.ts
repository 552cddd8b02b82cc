import { dictionary } from '@zxcvbn-ts/language-common';

/** The passwords that appear most often in public data breaches, in lower case. */
const LISTED = new Set(dictionary['passwords-common']);

/**
 * Sequences of digits, letters and keyboard keys, in both directions. The zxcvbn list of common
 * passwords leaves out most of these, because zxcvbn detects them by pattern.
 */
const RUNS = [
  '01234567890',
  'abcdefghijklmnopqrstuvwxyz',
  'qwertyuiop',
  'qwertzuiop',
  'azertyuiop',
  'asdfghjkl',
].flatMap((run) => [run, [...run].reverse().join('')]);
/** A password that only repeats a part of at most this many characters is quickly guessed. */
const SHORT_PART = 4;

function isListedOrRun(text: string): boolean {
  return LISTED.has(text) || RUNS.some((run) => run.includes(text));
}

export function isCommonPassword(password: string): boolean {
  const text = password.normalize('NFKC').trim().toLowerCase();
  // Find the shortest part that the password repeats, such as "abc" in "abcabc". If the password is
  // no repetition, the part is the whole password.
  const part = text.slice(0, (text + text).indexOf(text, 1));
  return isListedOrRun(text) || isListedOrRun(part) || part.length <= SHORT_PART;
}
