import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { MAX_LINE_LENGTH } from '../../electron/files/limits.ts';
import { check, workbookOf, zipOf } from '../support/files.ts';

const HEADER = ['Name', 'Root', 'Quote Date', 'Expiration', 'Strike', 'Type', 'Bid', 'Ask'];
const CLEAN = `${HEADER}\nCafé,XYZ,2022-03-01,2022-03-18,1500,call,1234.5,1236\nCafé,XYZ,2022-03-01,2022-03-18,1500,put,0.05,0.1\n`;
const QUOTES = [
  'XYZ220318C01500000 1234.50 1236.00 2022-03-01T15:00:00-06:00',
  'XYZ220318P01500000 0.05 0.10 2022-03-01T15:00:00-06:00',
];
const sheet = (quoted, expires) => [
  ['Prices & sizes'],
  [],
  HEADER,
  ['', 'XYZ', quoted, expires, 1500, 'call', 1234.5, 1236],
  ['', 'XYZ', quoted, expires, 1500, 'put', 0.05000000000000001, 0.1],
];
const european = CLEAN.replaceAll(',', ';').replaceAll('.', ',');

test.each(
  Object.entries({
    clean: CLEAN,
    'a byte-order mark': `\uFEFF${CLEAN}`,
    'UTF-16 with tabs': Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le'),
    'big-endian UTF-16 without a mark': Buffer.from(CLEAN, 'utf16le').swap16(),
    'Windows-1252': Buffer.from(CLEAN, 'latin1'),
    'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
    'semicolons and decimal commas': `sep=;\n${european.replace('1234,5', '1.234,50')}`,
    'titles and blank rows': `Option chain,exported today\n\n${CLEAN.replaceAll('\n', '\n,,,\n  \n')}`,
    'shouted, spaced names': CLEAN.replace(/.*/, (header) =>
      header.toUpperCase().replaceAll(',', ' , ').replace('QUOTE ', 'QUOTE_'),
    ),
    'dollar signs and thousands': CLEAN.replace('1234.5', '"$1,234.50"'),
    'US dates': CLEAN.replaceAll('2022-03-01', '3/1/22').replaceAll('2022-03-18', '3/18/22'),
    'dotted dates': european.replaceAll('2022-03-01', '01.03.2022').replaceAll('2022-03-18', '18.03.2022'),
    'a line break in a cell': CLEAN.replace('Café', '"Café,\n""Noir"""'),
    gzip: gzipSync(CLEAN),
    'a zip with a read-me': zipOf({
      'README.txt': 'Enjoy, all.\nThanks, us.',
      'layout.pdf': '%PDF-1.4',
      '__MACOSX/._a.csv': '\0\0',
      'data/a.csv.gz': gzipSync(CLEAN),
    }),
    'a workbook with an empty sheet': workbookOf({ Sheet2: [], Chain: sheet(44621, 44638) }),
    'a workbook from an old Mac': workbookOf({ Chain: sheet(43159, 43176) }, { date1904: 1 }),
  }),
)('%s reads like the clean file', async (_, content) => {
  expect(await check(content)).toMatchObject({ quotes: QUOTES, refusals: [], tally: { read: 2 } });
});

describe('a bad row is refused with its line, and the rest is read', () => {
  test.each([
    ['x,XYZ,2022-03-01,2022-03-18,1500,call,1,234.5,1236', 'the row has 9 cells, and the header 8'],
    ['x,XYZ,2022-03-01,2022-03-18,1500,call,12', 'the row has 7 cells, and the header 8'],
    ['"x,XYZ,2022-03-01,2022-03-18,1500,call,1,2', 'a quotation mark is not closed'],
    ['x,XYZ,2022-03-01,2022-02-30,1500,call,1,2', 'Expiration: "2022-02-30" is not a date'],
    ['x,XYZ,2022-03-01,2022-03-18,1500000,call,1,2', 'Strike: "1500000" is not a strike in dollars'],
    ['x,XYZ,2022-03-01,2022-03-18,1500,call,(1),2', 'Bid: "(1)" cannot be negative'],
    ['x,XYZ,2022-03-01,2022-03-18,1500,call,"1,5",2', 'Bid: "1,5" is not a number with a decimal point'],
    ['x,XYZ,2022-03-01,2022-03-18,1500,call,#REF!,2', 'Bid: "#REF!" is not a number'],
  ])('%s', async (row, cause) => {
    const text = CLEAN.replace('1236\n', `1236\n${row}\n`).replace('put', '"put"');
    expect(await check(text)).toMatchObject({
      quotes: QUOTES,
      refusals: [{ line: 3, cause }],
      tally: { read: 2, refused: 1 },
    });
  });

  test('a line past the limit', async () => {
    const { quotes, refusals } = await check([CLEAN, 'x'.repeat(MAX_LINE_LENGTH), 'x'.repeat(MAX_LINE_LENGTH), '\n']);
    expect(quotes).toEqual(QUOTES);
    expect(refusals).toEqual([{ line: 4, cause: 'the line is longer than the limit of 1 MB' }]);
  });
});

test('a missing price is skipped, never passed', async () => {
  expect((await check(CLEAN.replace('1234.5', 'N/A'))).outcomes).toEqual(['skipped', 'pass']);
});

test.each([
  ['the file is empty', ' \n'],
  ['no rows below the header', `${HEADER}\n`],
  ['not a text file', Buffer.alloc(2000)],
  ['old .xls workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex')],
  ['cut short', gzipSync(CLEAN).subarray(0, 60)],
  ['damaged or cut short', zipOf({ 'a.csv': CLEAN }).subarray(0, 100)],
  ['wrong checksum', zipOf({ 'a.csv': CLEAN }, { checksum: 1 })],
  ['limit of 4 GB', zipOf({ 'a.csv': CLEAN, 'b.csv': CLEAN }, { size: 3 * 2 ** 30 })],
  ['500 times its packed size', gzipSync(CLEAN + ' '.repeat(20 * 2 ** 20))],
  ['inside another packed file', zipOf({ 'a.zip': zipOf({ 'a.csv': CLEAN }) })],
])('a whole file is refused: %s', async (cause, content) => {
  const { refusals } = await check(content);
  expect(refusals).toEqual([{ line: undefined, cause: expect.stringContaining(cause) }]);
});
