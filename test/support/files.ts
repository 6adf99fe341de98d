import { Readable } from 'node:stream';
import { crc32, deflateRawSync } from 'node:zlib';
import { CheckRun } from '../../electron/files/check-run.ts';
import { readOptions } from '../../electron/files/read-options.ts';
import { Engine } from '../../rules/engine.ts';
import { formatPrice } from '../../rules/price.ts';
import { symbolOf } from '../../rules/series.ts';
import { stampOf } from '../../rules/time.ts';

/** Text, bytes, or a list of either, which then arrive in just those pieces. */
export function sourceOf(content, name = 'file') {
  return { name, stream: Readable.from([content].flat().map((piece) => Buffer.from(piece))) };
}

/** Checks a file against the bundled rulebook. `quotes` reads "XYZ220318C00050000 1.00 1.20 2022-03-01T15:00:00-06:00". */
export async function check(content, options = {}) {
  const engine = new Engine();
  const run = new CheckRun(() => engine, readOptions.parse(options));
  const steps = await Array.fromAsync(run.check(sourceOf(content)));
  const checked = steps.flatMap((step) => step.checked);
  const price = (value) => (value === undefined ? '-' : formatPrice(value));
  return {
    tally: run.tally,
    checked,
    records: checked.map(({ record }) => record),
    outcomes: checked.flatMap(({ verdicts }) => verdicts.map(({ outcome }) => outcome)),
    refusals: steps.flatMap((step) => step.refusals),
    notes: [...new Set(steps.flatMap(({ layout }) => layout.notes))],
    quotes: checked
      .filter(({ record }) => record.type === 'quote')
      .map(({ record: { series, bid, ask, at } }) => `${symbolOf(series)} ${price(bid)} ${price(ask)} ${stampOf(at)}`),
  };
}

/** A zip of `{ name: content }`. `claims` overrides what it says of each entry, to make a damaged one. */
export function zipOf(files, claims = {}) {
  const numbers = (bytes, ...values) =>
    Buffer.concat(values.map((value) => Buffer.from(Uint32Array.of(value).buffer, 0, bytes)));
  const [entries, index] = [[], []];
  for (const [path, content] of Object.entries(files)) {
    const [name, data] = [Buffer.from(path), Buffer.from(content)];
    const packed = deflateRawSync(data);
    const { checksum = crc32(data), size = data.length } = claims;
    const facts = Buffer.concat([
      numbers(2, 20, 0, 8, 0, 0),
      numbers(4, checksum, packed.length, size),
      numbers(2, name.length, 0),
    ]);
    const offset = Buffer.concat(entries).length;
    index.push(numbers(4, 0x02014b50), numbers(2, 20), facts, numbers(2, 0, 0, 0), numbers(4, 0, offset), name);
    entries.push(numbers(4, 0x04034b50), facts, name, packed);
  }
  const [body, directory, count] = [Buffer.concat(entries), Buffer.concat(index), Object.keys(files).length];
  const end = [
    numbers(4, 0x06054b50),
    numbers(2, 0, 0, count, count),
    numbers(4, directory.length, body.length),
    numbers(2, 0),
  ];
  return Buffer.concat([body, directory, ...end]);
}

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** An .xlsx of `{ title: rows }`, written as Excel does: text is shared, and an empty cell is left out. */
export function workbookOf(sheets, { date1904 = 0 } = {}) {
  const strings = [];
  const cell = (value, place) =>
    typeof value === 'number'
      ? `<c r="${place}"><v>${value}</v></c>`
      : value && `<c r="${place}" t="s"><v>${strings.push(value) - 1}</v></c>`;
  const letters = (column) =>
    (column < 26 ? '' : letters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
  const row = (cells, index) =>
    `<row r="${index + 1}">${cells.map((value, column) => cell(value, letters(column) + (index + 1))).join('')}</row>`;
  const each = (write) => Object.keys(sheets).map(write).join('');
  const parts = Object.values(sheets).map((rows, id) => [
    `xl/worksheets/sheet${id}.xml`,
    `<worksheet xmlns="${MAIN}"><sheetData>${rows.map(row).join('')}</sheetData></worksheet>`,
  ]);
  const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return zipOf({
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><workbookPr date1904="${date1904}"/><sheets>${each((title, id) => `<sheet name="${title}" r:id="r${id}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, id) => `<Relationship Id="r${id}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${id}.xml"/>`)}</Relationships>`,
    'xl/sharedStrings.xml': `<sst xmlns="${MAIN}">${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join('')}</sst>`,
    ...Object.fromEntries(parts),
  });
}
