import { dictionary } from '@zxcvbn-ts/language-common';

/** The most frequent passwords in public breaches, in lower case. */
const LISTED = new Set(dictionary['passwords-common']);

/** The list leaves out most runs and repetitions, because zxcvbn finds those by pattern. */
const RUNS = [
  '01234567890',
  'abcdefghijklmnopqrstuvwxyz',
  'qwertyuiop',
  'qwertzuiop',
  'azertyuiop',
  'asdfghjkl',
].flatMap((run) => [run, [...run].reverse().join('')]);
/** A repeated part this short is guessed quickly, whatever it is. */
const SHORT_PART = 4;

function isListedOrRun(text: string): boolean {
  return LISTED.has(text) || RUNS.some((run) => run.includes(text));
}

export function isCommonPassword(password: string): boolean {
  const text = password.normalize('NFKC').trim().toLowerCase();
  // This is the shortest part that the text repeats, or the whole text if it repeats none.
  const part = text.slice(0, (text + text).indexOf(text, 1));
  return isListedOrRun(text) || isListedOrRun(part) || part.length <= SHORT_PART;
}
