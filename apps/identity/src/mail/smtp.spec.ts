import { hostname } from 'node:os';
import { greetingName, isUnknownRecipient, withDefaults } from './smtp';

test.each([
  [
    '550 5.1.1 <a@example.com>: Recipient address rejected: User unknown in relay recipient table',
    true,
  ],
  ['550 5.1.10 RESOLVER.ADR.RecipientNotFound', true],
  ['550 5.2.1 This mailbox is disabled', true],
  ['550 Unrouteable address', true],
  ['550 <sender@example.com> is unknown', true],
  ['554 5.7.1 <a@example.com>: Relay access denied', false],
  ['550 relay not permitted', false],
  ['550 5.7.54 SMTP; Unable to relay recipient in non-accepted domain', false],
  ['553 5.1.8 <canopy@localhost>: Sender address rejected: Domain not found', false],
  ['530 5.7.0 Authentication required', false],
  ['554 Refused', false],
  ['450 4.1.1 User unknown', false],
])('the reply "%s" drops the mail: %s', (response, isDropped) => {
  expect(isUnknownRecipient({ command: 'RCPT TO', response })).toBe(isDropped);
  expect(isUnknownRecipient({ command: 'MAIL FROM', response })).toBe(false);
});

test('the greeting names the external host, else the domain of the sender, else the machine', () => {
  expect(greetingName('https://canopy.example.com', 'a@example.org')).toBe('canopy.example.com');
  expect(greetingName('http://127.0.0.1:8080', 'Canopy <a@example.org>')).toBe('example.org');
  expect(greetingName(undefined, 'Canopy <canopy@localhost>')).toBe(hostname());
});

test('a password requires TLS, unless the URL says otherwise', () => {
  const requiresTls = (url: string) =>
    new URL(withDefaults(url, 'a')).searchParams.get('requireTLS');
  expect(
    ['smtp://a:b@mail', 'smtp://a:b@mail?requireTLS=false', 'smtp://mail'].map(requiresTls),
  ).toEqual(['true', 'false', 'false']);
});
