import { readPeopleFile } from './read';

const CLEAN =
  'email,role,group\nann@example.com,owner,\nben@example.com,security manager,acme/platform\n';
const PEOPLE = [
  { email: 'ann@example.com', role: 'owner', accessLevel: 50, group: undefined },
  { email: 'ben@example.com', role: 'security_manager', accessLevel: 25, group: 'acme/platform' },
];

const read = async (file: string | Buffer) => (await readPeopleFile(Buffer.from(file))).rows;
const named = CLEAN.replace('ann@example.com', '"Dupré, Anné <ann@example.com>"');

test.each([
  ['as it is', CLEAN],
  ['with a byte-order mark', `\ufeff${CLEAN}`],
  ['in UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['in big-endian UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['in a legacy code page', Buffer.from(named, 'latin1')],
  ['with names around the addresses', named],
  [
    'with an address as its own name',
    CLEAN.replace('ann@', 'Ann@example.com <ann@').replace(',owner', '>,owner'),
  ],
  ['between Markdown fences', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ['with CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['with CR', CLEAN.replaceAll('\n', '\r')],
  ['with semicolons', CLEAN.replaceAll(',', ';')],
  ['with a sep= line', `sep=;\n${CLEAN.replaceAll(',', ';')}`],
  ['with tabs', CLEAN.replaceAll(',', '\t')],
  [
    'with other headers in another order',
    'Group,Notes,E-Mail Address,ROLE\n,x,ann@example.com,Owner\nacme/platform,,ben@example.com,25\n',
  ],
  ['under a title', `"New starters, spring",,\n\n${CLEAN}`],
  ['under a title that could be a heading', `Email addresses,,\n${CLEAN}`],
  ['with a remark', `# exported in spring\n${CLEAN}`],
  ['with numbered rows', CLEAN.replace(/^(?=.)/gm, (_, at) => `#${at || ''},`)],
  [
    'with cells that could be headings',
    CLEAN.replace('group\n', 'group,contact by\n').replace('owner,', 'owner,,Email'),
  ],
  ['with empty rows', CLEAN.replaceAll('\n', '\n,,\n\n')],
  ['with padded cells', CLEAN.replaceAll(',', ' \u00a0, ')],
  ['with no header', CLEAN.slice(CLEAN.indexOf('\n') + 1)],
])('a file %s gives the same people', async (_, file) => {
  expect((await read(file)).map(({ line: _line, ...person }) => person)).toEqual(PEOPLE);
});

test('headings that are not understood are named', async () => {
  expect(
    (await readPeopleFile(Buffer.from('email,rolle,,Notes\na@example.com,owner,,'))).ignoredColumns,
  ).toEqual(['rolle', 'Notes']);
});

test('each row has the line on which it begins', async () => {
  expect(
    (await read('Title\n\nnotes,email\n"two\nlines",a@example.com\n\n,b@example.com')).map(
      ({ line }) => line,
    ),
  ).toEqual([4, 7]);
});

test.each([
  ['email\n<>', /email cell is empty/],
  ['email\na@example.com b@example.com', /not an email address/],
  ['email\na@example.com Bo <b@example.com>', /not an email address/],
  ['email,role\na@example.com,developer', /needs a group/],
  ['email,role,group\na@example.com,boss,acme', /"boss" is not one of/],
  ['email\nDoe, Jo <a@example.com>', /more cells than there are columns/],
  [Buffer.from('email\nren\xe9@example.com', 'latin1'), /save it as UTF-8/],
])('a row that cannot be read says why (%#)', async (file, problem) => {
  expect(await read(file)).toEqual([
    expect.objectContaining({ problem: expect.stringMatching(problem) }),
  ]);
});

test.each([
  ['name,team\nAnn,Sales', /no column headed "email"/],
  ['email,Work Email\na@example.com,b@example.com', /two columns for email/],
  ['email\n"a@example.com\nb@example.com', /never closed, from line 2/],
  ['a@example.com\nemail\nb@example.com', /address on line 1, above its header/],
  ['PK\x03\x04', /workbook/],
  ['Un,Deux\na@example.com,b@example.com', /"Un" and "Deux": choose one with email_column/],
  ['Name,Manager Email\nAnn,boss@example.com', /name one with email_column/],
  [
    'email,role,group\na@example.com,,\nemail,group,role\nb@example.com,,',
    /different header on line 3/,
  ],
  [`email${',x'.repeat(500)}\na@example.com`, /more than 500 columns/],
])('a file that cannot be read says why (%#)', async (file, problem) => {
  await expect(read(file)).rejects.toThrow(problem);
});
