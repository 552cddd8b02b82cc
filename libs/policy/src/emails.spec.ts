import { domainToASCII } from 'node:url';
import fc from 'fast-check';
import { emailKey, emailSpellings, lowerCaseEmail, mailboxOf } from '.';

const word = fc.string({ unit: fc.constantFrom(...'abkzéëüøåñж조'), minLength: 1, maxLength: 8 });
const respelled = (text: string) =>
  fc.constantFrom(
    text,
    text.toUpperCase(),
    text.normalize('NFD'),
    text.toUpperCase().normalize('NFD'),
  );
const twoSpellings = fc.tuple(word, word).chain(([local, label]) => {
  const domain = fc.oneof(
    respelled(`${label}.example`),
    respelled(domainToASCII(`${label}.example`)),
  );
  const spelling = fc.tuple(respelled(local), domain).map((parts) => parts.join('@'));
  return fc.tuple(spelling, spelling);
});

test('every spelling of an address has one key, and finds what another spelling stored', () => {
  fc.assert(
    fc.property(twoSpellings, ([one, other]) => {
      expect(emailKey(one)).toBe(emailKey(other));
      expect(emailKey(mailboxOf(one))).toBe(emailKey(one));
      expect(emailSpellings(one)).toContain(lowerCaseEmail(other).normalize('NFC'));
    }),
    { seed: 1 },
  );
});

test.each([
  ['rene@example.com', 'rené@example.com'],
  ['ola@tromso.example', 'ola@tromsø.example'],
  ['eva@strasse.example', 'eva@straße.example'],
  ['ivan@example.com', 'ıvan@example.com'],
  ['ann@example.com', 'ａnn@example.com'],
  ['ann@example.com', 'ann@еxample.com'],
])('%s and %s are different addresses', (one, other) => {
  expect(emailKey(one)).not.toBe(emailKey(other));
  expect(emailSpellings(other)).not.toContain(one);
});

test.each([
  ['\u212Aim@example.com', 'Kim@example.com'],
  ['kim@ｅxample.com', 'kim@example.com'],
  ['Rene\u0301@example.com', 'Rene\u0301@example.com'],
])('mail for %s goes to %s', (email, mailbox) => {
  expect(mailboxOf(email)).toBe(mailbox);
});

test('a domain in full-width letters is stored in the spelling that queries look for', () => {
  expect(lowerCaseEmail('Kim@ｍünchen.example')).toBe('kim@münchen.example');
});
