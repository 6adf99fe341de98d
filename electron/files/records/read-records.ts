import { peek, totalLength } from '../formats/peek.ts';
import { delimitedTable, gridTable } from '../formats/table.ts';
import { textOf } from '../formats/text.ts';
import type { Part } from '../formats/unpack.ts';
import { nameCounter } from './columns.ts';
import { jsonDocumentRecords, jsonLinesRecords } from './json-records.ts';
import type { Reading, ReadRow } from './reading.ts';
import { tableRecords } from './table-records.ts';

const START_LENGTH = 4096;
/** One whole record is enough to go on, so that a program that pipes in a line gets its answer at once. */
const RECORD_LINE = /^\s*\{(?=.*"type"\s*:).*\}[ \t]*[\r\n]/;

/** The rows of one part, in batches, whatever its format. */
export async function* readRecords(part: Part, reading: Reading): AsyncGenerator<ReadRow[], void> {
  const countNames = nameCounter(reading.options);
  if ('grid' in part) return yield* tableRecords(await gridTable(part.grid, countNames), reading);

  const isEnough = (pieces: string[]) => totalLength(pieces) >= START_LENGTH || RECORD_LINE.test(pieces.join(''));
  const { seen, all: text } = await peek(textOf(part.bytes), isEnough);
  const start = seen.join('').trimStart().slice(0, START_LENGTH);
  if (isJsonDocument(start)) yield* jsonDocumentRecords(text, reading);
  else if (/^\{|^[ \t]*\{ *"/m.test(start) || /\.(jsonl|ndjson)$/i.test(part.name))
    yield* jsonLinesRecords(text, reading);
  else yield* tableRecords(await delimitedTable(text, countNames), reading);
}

function isJsonDocument(start: string): boolean {
  if (/^\[\s*\{|^\{[ \t]*[\r\n]+\s*"/.test(start)) return true;
  const [, before] = /^\{(.*?)"(?:options|data)"\s*:\s*[[{]/.exec(start) ?? [];
  return before !== undefined && !/"type"\s*:\s*"(quote|order|complex)"/.test(start);
}
