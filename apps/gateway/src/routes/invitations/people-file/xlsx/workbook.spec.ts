import { DomainError } from '@canopy/contracts';
import fc from 'fast-check';
import { readPeopleFile } from '../read';
import { MAX_EXPANDED_BYTES } from './archive';
import { sheet, workbook, zip } from './sample-workbook';

const [IDA, TOM] = ['ida@example.org', 'tom@example.org'];
const HEADER = ['email', 'role', 'group', 'expires_at'];
const read = (People: string, strings?: string) =>
  readPeopleFile(zip(workbook({ People }, strings)));
const simple = workbook({ People: sheet([HEADER, [IDA]]) });

test('shared and formatted texts, numbers, dates and formulas are read', async () => {
  const strings = '<si><r><t>ida@</t></r><r><t>example.org</t></r><rPh><t>イダ</t></rPh></si>';
  const row = [
    '<c t="s"><v>0</v></c>',
    '<c><v>30.0</v></c>',
    '<c t="str"><f>A1</f><v>top</v></c>',
    '<c><v>47911</v></c>',
  ];
  expect((await read(sheet([HEADER, row]), strings)).rows).toEqual([
    {
      line: 2,
      email: IDA,
      role: 'developer',
      accessLevel: 30,
      group: 'top',
      expiresAt: '2031-03-04',
    },
  ]);
});

test('dates that count from 1904 are read', async () => {
  const parts = workbook({ People: sheet([HEADER, [IDA, '<c r="D2"><v>46449</v></c>']]) });
  const contents = parts['xl/workbook.xml']?.replace(
    '<sheets>',
    '<workbookPr date1904="1"/><sheets>',
  );
  const { rows } = await readPeopleFile(zip({ ...parts, 'xl/workbook.xml': contents ?? '' }));
  expect(rows).toMatchObject([{ role: 'user', expiresAt: '2031-03-04' }]);
});

test('a merged or uncalculated group does not make an Owner of the organization', async () => {
  const rows = [
    HEADER,
    [IDA, 'owner', 'top'],
    [TOM, 'owner'],
    [TOM, 'owner', '<c><f>C2</f><v/></c>'],
  ];
  expect(
    (await read(sheet(rows, '<mergeCell ref="C2:C3"/>'))).rows.map(({ group }) => group),
  ).toEqual(['top', 'top', '(a formula without a result)']);
});

test('the first sheet with people is read, and its hidden rows are skipped', async () => {
  const People = sheet([[IDA], [TOM]]).replace('<row>', '<row hidden="1">');
  const parts = workbook({ Cover: sheet([['Spring']]), People, Leavers: sheet([[TOM]]) });
  expect(await readPeopleFile(zip(parts))).toMatchObject({
    rows: [{ skipped: expect.stringMatching(/hidden/) }, { email: TOM, accessLevel: 10 }],
    ignoredSheets: ['Cover', 'Leavers'],
  });
});

test.each([
  [
    `<!DOCTYPE worksheet [<!ENTITY who "${IDA}">]>${sheet([['<c t="str"><v>&who;</v></c>']])}`,
    /document type/,
  ],
  [sheet([['<c t="str"><v>&who;</v></c>']]), /undefined entity/],
  ['<a>'.repeat(100), /nested too deeply/],
  [sheet([['<c t="s"><v>7</v></c>']]), /text that is missing/],
  [sheet([['<c r="XFD1"><v>1</v></c>']]), /more than 500 columns/],
  [sheet(Array.from({ length: 10_001 }, () => [IDA])), /more than 10,000 rows/],
])('a bad sheet is refused with its cause (%#)', async (xml, cause) => {
  await expect(read(xml)).rejects.toThrow(cause);
});

test('a workbook that expands too far is refused, even if it lies about its size', async () => {
  const parts = workbook({ People: ' '.repeat(MAX_EXPANDED_BYTES) });
  await expect(readPeopleFile(zip(parts))).rejects.toMatchObject({ code: 'too_large' });
  await expect(readPeopleFile(zip(parts, 1_000))).rejects.toThrow(/too many bytes/);
});

test('another kind of archive is refused', async () => {
  await expect(readPeopleFile(zip({ 'content.xml': '<a/>' }))).rejects.toThrow(/not an .xlsx/);
});

test('every person in a workbook is found, whatever the other cells hold', async () => {
  const names = fc.array(fc.stringMatching(/^[abé&<>"', ]{0,12}$/), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(names, async (people) => {
      const { rows } = await read(
        sheet([['Name', 'Kontakt'], ...people.map((name, at) => [name, `p${at}@example.org`])]),
      );
      expect(rows).toMatchObject(
        people.map((_, at) => ({ line: at + 2, email: `p${at}@example.org` })),
      );
    }),
    { seed: 16, numRuns: 50 },
  );
});

test('a workbook with one wrong byte gives the same person, or is refused', async () => {
  const whole = zip(simple);
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 4, max: whole.length - 1 }),
      fc.nat(255),
      async (at, byte) => {
        const outcome = await readPeopleFile(Buffer.from(whole).fill(byte, at, at + 1)).catch(
          (error: unknown) => error,
        );
        if (outcome instanceof DomainError) expect(outcome.code).toMatch(/invalid|too_large/);
        else expect(outcome).toMatchObject({ rows: [{ email: IDA }] });
      },
    ),
    { seed: 16, numRuns: 300 },
  );
});
