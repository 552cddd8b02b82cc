import { understand } from './claims';

const XMLSOAP = 'http://schemas.xmlsoap.org/ws/2005/05/identity/claims/';
const MICROSOFT = 'http://schemas.microsoft.com/';

function read(subject: string, sent: Record<string, string | string[]>, mapping = {}) {
  const received = new Map(Object.entries(sent).map(([name, values]) => [name, [values].flat()]));
  const usual = {
    protocol: 'saml',
    issuer: null,
    emailAttribute: null,
    nameAttribute: null,
    groupsAttribute: null,
  } as const;
  return understand({ ...usual, ...mapping }, { subject, received, endsAt: null });
}

test("Entra's SAML claims are read, and its NameID keeps its case", () => {
  const claims = read('AbC+/9=', {
    [`${XMLSOAP}name`]: 'ada@tenant.example',
    [`${XMLSOAP}givenname`]: 'Ada',
    [`${XMLSOAP}surname`]: 'King',
    [`${MICROSOFT}identity/claims/objectidentifier`]: 'object-id',
    [`${MICROSOFT}ws/2008/06/identity/claims/groups`]: ['g1', 'g2', 'g1'],
  });
  expect(claims).toMatchObject({
    subject: 'AbC+/9=',
    email: 'ada@tenant.example',
    name: 'Ada King',
    directoryId: 'object-id',
    groups: ['g1', 'g2'],
    groupsComplete: true,
  });
});

test('a NameID that is an email address ignores case, and stands in for a missing one', () => {
  expect(read('Ada@Example.com', {})).toMatchObject({
    subject: 'ada@example.com',
    email: 'Ada@Example.com',
  });
  expect(read('Ada@Example.com', {}, { protocol: 'oidc' })).toMatchObject({
    subject: 'Ada@Example.com',
    email: null,
  });
});

test('at Google only a Workspace account has an email address that counts', () => {
  const google = { protocol: 'oidc', issuer: 'https://accounts.google.com' };
  const sent = { email: 'ada@example.com', email_verified: 'true' };
  expect(read('1', sent, google).email).toBeNull();
  expect(read('1', { ...sent, hd: 'example.com' }, google).email).toBe('ada@example.com');
});

test('a username that people choose is an email address only at Entra', () => {
  const sent = { preferred_username: 'boss@example.com' };
  expect(read('1', sent, { protocol: 'oidc' }).email).toBeNull();
  expect(read('1', { ...sent, tid: 'tenant' }, { protocol: 'oidc' }).email).toBe(
    'boss@example.com',
  );
});

test('a chosen attribute replaces the usual ones', () => {
  const sent = { email: 'usual@example.com', groups: 'Usual', Roles: 'Chosen' };
  expect(
    read('ada@example.com', sent, { emailAttribute: 'work', groupsAttribute: 'roles' }),
  ).toMatchObject({ email: null, groups: ['Chosen'] });
});

test('more groups than Canopy keeps make the list incomplete', () => {
  const groups = Array.from({ length: 2_001 }, (_, at) => `group ${at}`);
  expect(read('1', { groups }).groupsComplete).toBe(false);
});
