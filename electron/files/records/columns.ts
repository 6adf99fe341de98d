import { quoted } from '../../../rules/input-error.ts';
import { readWritten } from '../formats/dates.ts';
import { plainName, type CountNames, type Table } from '../formats/table.ts';
import { DATE_ORDERS, UnclearError, type ReadOptions } from '../read-options.ts';
import { COLUMN_NAMES, FIELDS, ORDER_NUMBERS, PUT_FIELDS, type Columns, type Field } from './column-names.ts';
import { isBlank, readRight, readRoot, readSeries, readSide, readSizes, readType } from './words.ts';

const KNOWN_NAMES = new Set(Object.values(COLUMN_NAMES).flat());

const isDate = (cell: string) => DATE_ORDERS.some((order) => readWritten(cell, { order }));

/** "Symbol", "Type" and "Time" mean different things to different vendors, so these fields also go by their cells. */
const FITS: Partial<Record<Field, (cell: string) => unknown>> = {
  series: readSeries,
  'put-series': readSeries,
  root: readRoot,
  underlying: readRoot,
  right: readRight,
  side: readSide,
  type: readType,
  sizes: readSizes,
  'put-sizes': readSizes,
  at: isDate,
  'time-of-day': (cell) => /^(\d\d?:\d\d|0[.,]\d+$)/.test(cell) && !isDate(cell),
};

/** A unit after a name is no part of it: "Bid ($)", "Strike (USD)", "Time (CT)". */
export function keyOf(name: string): string {
  const plain = plainName(name);
  return KNOWN_NAMES.has(plain) ? plain : plain.replace(/(usd|et|ct|utc)$/, '');
}

export function nameCounter({ columns = {} }: ReadOptions): CountNames {
  const mapped = Object.values(columns).filter((name) => !/^\d*$/.test(name));
  const known = new Set([...KNOWN_NAMES, ...mapped.map(keyOf)]);
  return (cells) => cells.filter((cell) => known.has(keyOf(cell))).length;
}

export function cellsOf({ sample }: Table, column: number | undefined): string[] {
  return column === undefined ? [] : sample.map(({ cells }) => cells[column] ?? '').filter((cell) => !isBlank(cell));
}

/** The columns that the user mapped, and the rest by their usual names. */
export function findColumns(table: Table, { columns: mapped = {} }: ReadOptions): Columns {
  const keys = table.names.map(keyOf);
  const columns: Columns = {};
  for (const field of FIELDS) if (mapped[field]) columns[field] = mappedColumn(table, field, mapped[field]);

  const taken = Object.values(columns);
  for (const field of FIELDS) {
    if (mapped[field] !== undefined) continue;
    const named = COLUMN_NAMES[field].flatMap((name) => indexesOf(keys, name)).filter((at) => !taken.includes(at));
    const fits = FITS[field];
    const column = fits ? named.find((each) => cellsOf(table, each).slice(0, 200).some(fits)) : named[0];
    if (column !== undefined) columns[field] = column;
  }

  // Where a needed field has a column by name but no cell that fits, each row's refusal tells more than "no column".
  const needed: Field[] = columns.strike === undefined ? ['at', 'series', 'side'] : ['at', 'right'];
  for (const field of needed.filter((each) => (columns[each] ?? mapped[each]) === undefined)) {
    const [column] = COLUMN_NAMES[field].flatMap((name) => indexesOf(keys, name));
    if (column !== undefined && !Object.values(columns).includes(column)) columns[field] = column;
  }
  pairCallsWithPuts(table, columns, mapped);
  return withoutUnused(columns);
}

function indexesOf(keys: readonly string[], key: string): number[] {
  return keys.flatMap((each, column) => (each === key ? [column] : []));
}

function mappedColumn({ names }: Table, field: Field, name: string): number {
  const [column, twin] = /^\d+$/.test(name) ? [Number(name) - 1] : indexesOf(names.map(plainName), plainName(name));
  if (column === undefined || column < 0 || column >= names.length) {
    throw new UnclearError(`there is no column ${quoted(name)} to read ${field} from`, 'columns');
  }
  if (twin !== undefined) throw new UnclearError(`two columns are named ${quoted(name)}; give a number`, 'columns');
  return column;
}

/** Cboe's tables name Bid and Ask twice: once for "Calls" and once for "Puts", in the order of those two words. */
function pairCallsWithPuts({ names, titles }: Table, columns: Columns, mapped: ReadOptions['columns']): void {
  const keys = names.map(keyOf);
  const heading = [keys, titles.at(-1)?.map(keyOf) ?? []].find((row) => row.includes('calls') && row.includes('puts'));
  if (!heading) return;
  const putsComeFirst = heading.indexOf('puts') < heading.indexOf('calls');
  for (const [call, put] of PUT_FIELDS) {
    const [left, right] = indexesOf(keys, keys[columns[call] ?? -1] ?? '?');
    if (right === undefined || mapped?.[call] !== undefined || mapped?.[put] !== undefined) continue;
    [columns[call], columns[put]] = putsComeFirst ? [right, left] : [left, right];
  }
}

/** Leaves out what this kind of file has no use for, so that a bad cell there refuses nothing. */
function withoutUnused(columns: Columns): Columns {
  const unused: Field[] = [];
  if (!holdsOrders(columns) && (columns.bid ?? columns.ask) !== undefined)
    unused.push('side', 'state', ...ORDER_NUMBERS);
  if (columns.series !== undefined) unused.push('root', 'underlying', 'expiration', 'strike', 'right');
  if (columns.root !== undefined) unused.push('underlying');
  if (columns['underlying-bid'] === undefined) unused.push('underlying-last');
  return Object.fromEntries(Object.entries(columns).filter(([field]) => !unused.includes(field as Field)));
}

export function holdsOrders({ side, limit }: Columns): boolean {
  return side !== undefined && limit !== undefined;
}

/** Throws when the columns found do not add up to a quote or an order. */
export function requireColumns({ names }: Table, columns: Columns, options: ReadOptions): void {
  const has = (field: Field) => columns[field] !== undefined;
  const isSideBySide = has('put-bid') || has('put-ask');
  const needed: Field[] = (has('side') || has('limit')) && !has('bid') ? ['side', 'limit'] : ['bid', 'ask'];
  if (holdsOrders(columns)) needed.length = 0;
  if (isSideBySide) needed.push('put-bid', 'put-ask', ...(has('series') ? (['put-series'] as const) : []));
  if (!has('series')) {
    const parts: Field[] = isSideBySide ? ['expiration', 'strike'] : ['expiration', 'strike', 'right'];
    needed.push(...(parts.some(has) ? parts : (['series'] as const)));
  }
  const missing = needed.filter((field) => !has(field));
  if (missing.length > 0) {
    const header = names.some(Boolean) ? `the header is ${names.join(', ').slice(0, 300)}` : 'the file has no header';
    throw new UnclearError(`no column was found for ${missing.join(', ')} (${header})`, 'columns');
  }

  const keys = names.map(keyOf);
  const used = Object.values(columns);
  for (const field of ['bid', 'ask', 'limit', 'strike'] as const) {
    const same = indexesOf(keys, keys[columns[field] ?? -1] ?? '?');
    if (options.columns?.[field] === undefined && same.some((column) => !used.includes(column))) {
      const numbers = same.map((column) => column + 1).join(' and ');
      throw new UnclearError(`columns ${numbers} could each be the ${field}`, 'columns');
    }
  }
  if (!has('series') && !has('root') && !has('underlying') && !options.root) {
    throw new UnclearError('the file does not say which root its series have', 'root');
  }
}
