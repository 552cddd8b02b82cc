import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { DomainError } from '@canopy/contracts';
import type { NamedColumns } from './header';
import { readPeopleFile } from './read';

const read = (file: string, named?: NamedColumns) => readPeopleFile(Buffer.from(file), named);
const rows = async (file: string, named?: NamedColumns) => (await read(file, named)).rows;
const [IDA, TOM] = ['ida@example.org', 'tom@example.org'];
const saying = (words: RegExp) => expect.stringMatching(words);

test.each([
  [
    'Google Workspace',
    `First Name [Required],Email Address [Required],New Primary Email [UPLOAD ONLY],Recovery Email\nIda,${IDA},,${TOM}`,
  ],
  [
    'Google Groups',
    `Group Email [Required],Member Email,Member Type,Member Role\nall@example.org,${IDA},USER,OWNER`,
  ],
  [
    'Microsoft 365',
    `Block credential,Proxy addresses,User principal name\nFalse,SMTP:${IDA},${IDA}`,
  ],
  [
    'Microsoft 365 in German',
    `Anzeigename;Proxyadressen;Benutzerprinzipalname\nRoth, Ida;SMTP:${IDA};${IDA}`,
  ],
  [
    'Entra invitations',
    `version:v1.0,,\nEmail address to invite [inviteeEmail] Required,Send invitation message (true or false) [sendEmail],Note\n${IDA},true,Hello`,
  ],
  [
    'Outlook',
    `Name,E-mail Address,E-mail Display Name,E-mail 2 Address\nIda,${IDA},Ida (${IDA}),${TOM}`,
  ],
  ['Outlook in French', `Prénom,Adresse de messagerie,Adresse de messagerie 2\nIda,${IDA},${TOM}`],
  ['GitHub', `login,role,saml_name_id\nida,Member,${IDA}`],
  ['an unknown language', `Όνομα\tΔιεύθυνση\tΘέση\nIda\t${IDA}\tOwner`],
  ['a list with managers', `Manager Email,Staff contact\n${TOM},${IDA}`],
  ['a list with no header', `Ida,Roth,${IDA},Owner`],
])('an export of %s invites its person as a User', async (_, file) => {
  expect(await rows(file)).toMatchObject([{ email: IDA, role: 'user', accessLevel: 10 }]);
});

test('an export of GitLab gives each direct role in its place, with its expiry', async () => {
  const file = `Email,Path,Type,Role,Membership type,Access expiration
${IDA},top/team/site,Project,Owner,direct,
${TOM},top,Group,Minimal Access,direct,2090-05-06T00:00:00Z
${TOM},top/team,Group,Reporter,inherited,`;
  expect(await rows(file)).toMatchObject([
    { group: 'top/team/site', accessLevel: 50 },
    { group: 'top', accessLevel: 5, expiresAt: '2090-05-06' },
    { skipped: saying(/another group/) },
  ]);
});

test('a row with a group and a project is for the project', async () => {
  expect(await rows(`email,role,group,project\n${IDA},owner,top,site`)).toMatchObject([
    { group: 'top/site' },
  ]);
});

test.each([
  [`Staff Contact,Job Title\n${IDA},Owner`, /"Job Title" is not read as a role/],
  [`email,role,Repository\n${IDA},Owner,site`, /may apply only to "site"/],
  [`email,role,Где\n${IDA},Owner,top/site`, /may apply only to "top\/site"/],
  [`email,role,path\n${IDA},Owner,`, /"path" is empty/],
  [`email,role\n${IDA},Owner\n${TOM},Chef\nbo@example.org,Waiter`, /not roles/],
  [`${IDA},Owner\n${TOM},Chef`, /not roles/],
])('a doubtful Owner is a User, and the row says why (%#)', async (file, reason) => {
  expect((await rows(file))[0]).toMatchObject({ accessLevel: 10, note: saying(reason) });
});

test.each([
  ['status', 'Deactivated', 'Admin'],
  ['status', 'Bot', 'Member'],
  ['Status [READ ONLY]', 'Suspended', 'Active'],
  ['accountEnabled', 'False', 'True'],
  ['Block credential', 'True', 'False'],
  ['Anmeldeinformationen blockieren', 'WAHR', 'FALSCH'],
])('a row whose %s is %s is skipped', async (heading, off, on) => {
  expect(await rows(`email,${heading}\n${IDA},${off}\n${TOM},${on}`)).toMatchObject([
    { skipped: expect.stringContaining(off) },
    { role: 'user', accessLevel: 10 },
  ]);
});

test('a row without its first address uses the sign-in name, unless that is a guest’s', async () => {
  const file = `userPrincipalName,mail\nx@example.org,${IDA}\n${TOM},\nbo_example.com#EXT#@example.org,`;
  expect(await rows(file)).toMatchObject([
    { email: IDA, note: undefined },
    { email: TOM, note: saying(/userPrincipalName/) },
    { problem: saying(/guest/) },
  ]);
});

test.each([
  `Ida <${IDA}>; Tom <${TOM}>;`,
  `To: "Roth, Ida" <${IDA}>, Berg, Tom <${TOM}>`,
  `${IDA}, ${TOM}\n`,
])('the recipients %s are two people', async (line) => {
  expect(await rows(line)).toMatchObject([
    { email: IDA, role: 'user' },
    { email: TOM, role: 'user' },
  ]);
});

test('the caller can name the columns, and a wrong name is refused', async () => {
  const file = `email,Privat,Rolle,Gruppe\n${TOM},${IDA},Developer,top`;
  expect(await read(file, { email: 'privat', role: 'Rolle', group: 'Gruppe' })).toMatchObject({
    rows: [{ email: IDA, role: 'developer', group: 'top' }],
    ignoredColumns: ['email'],
  });
  await expect(read(file, { role: 'Rang' })).rejects.toThrow(/role_column names "Rang".*Rolle/);
  await expect(read(file, { role: 'Rolle', group: 'Rolle' })).rejects.toThrow(/different columns/);
});

const expiries = (...cells: string[]) =>
  rows(stringify([['email', 'expires_at'], ...cells.map((cell) => [IDA, cell])]));

test.each([
  '2031-03-04',
  '2031-03-03T23:00:00-02:00',
  '4.3.2031',
  '04-Mar-31',
  'March 4, 2031',
  '47911',
  '1930348800',
])('the expiry %s is understood', async (cell) => {
  expect(await expiries(cell)).toMatchObject([{ expiresAt: '2031-03-04' }]);
});

test('an expiry is never guessed or dropped', async () => {
  expect(await expiries('03/04/2031', '2031-02-30', 'soon')).toMatchObject([
    { problem: saying(/day or its month/) },
    { problem: saying(/not a date/) },
    { problem: saying(/not a date/) },
  ]);
  expect((await expiries('03/04/2031', '12/31/2031'))[0]?.expiresAt).toBe('2031-03-04');
});

test('every person is found, whatever the delimiter, the order of columns and the names', async () => {
  const names = fc.array(fc.stringMatching(/^[a-zé ,;|"]{0,12}$/), { minLength: 1, maxLength: 30 });
  const order = fc.shuffledSubarray([0, 1, 2], { minLength: 3 });
  const heading = fc.constantFrom('email', 'Kontakt');
  await fc.assert(
    fc.asyncProperty(
      names,
      order,
      heading,
      fc.constantFrom(',', ';', '\t', '|'),
      async (people, columns, email, delimiter) => {
        const table = [
          [email, 'Name', 'Job Title'],
          ...people.map((name, at) => [`p${at}@example.org`, name, 'Owner']),
        ];
        const file = stringify(
          table.map((row) => columns.map((at) => row[at])),
          { delimiter },
        );
        expect(await rows(file)).toMatchObject(
          people.map((_, at) => ({ line: at + 2, email: `p${at}@example.org`, accessLevel: 10 })),
        );
      },
    ),
    { seed: 16 },
  );
});

test('any text is read or refused, and gives no Owner unless it says so', async () => {
  const piece = fc.constantFrom(
    'email',
    'role',
    'expires',
    IDA,
    '<',
    '>',
    '"',
    ',',
    ';',
    '\n',
    ' ',
    '99999',
    '2031-01-01T99:99+01:00',
  );
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 40, size: 'max' }), async (pieces) => {
      const outcome = await rows(pieces.join('')).catch((error: unknown) => error);
      if (Array.isArray(outcome)) expect(outcome.map(({ role }) => role)).not.toContain('owner');
      else expect(outcome).toBeInstanceOf(DomainError);
    }),
    { seed: 16, numRuns: 300 },
  );
});
