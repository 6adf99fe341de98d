import { quoted } from '../../../rules/input-error.ts';
import { MIDNIGHT, readWritten } from '../formats/dates.ts';
import { plainName, type CountNames, type Table } from '../formats/table.ts';
import { DATE_ORDERS, UnclearError, type ReadOptions } from '../read-options.ts';
import { COLUMN_NAMES, FIELDS, ORDER_NUMBERS, PUT_FIELDS, type Columns, type Field } from './column-names.ts';
import { isBlank, readOrderType, readRight, readRoot, readSeries, readSide, readSizes, readType } from './words.ts';

const KNOWN_NAMES = new Set(Object.values(COLUMN_NAMES).flat());

const isDate = (cell: string) => DATE_ORDERS.some((order) => readWritten(cell, { order }));
const hasClock = (cell: string) =>
  DATE_ORDERS.some((order) => (readWritten(cell, { order })?.clock ?? MIDNIGHT) !== MIDNIGHT);

/** "Symbol", "Type" and "Time" mean different things to different vendors, so these fields also go by their cells. */
const FITS: Partial<Record<Field, (cell: string, key?: string) => unknown>> = {
  series: readSeries,
  'put-series': readSeries,
  root: readRoot,
  underlying: readRoot,
  right: readRight,
  side: readSide,
  type: readType,
  'order-type': readOrderType,
  sizes: readSizes,
  'put-sizes': readSizes,
  at: isDate,
  'time-of-day': (cell, key) => key === 'msofday' || (/^(\d\d?:\d\d|0[.,]\d+$)/.test(cell) && !isDate(cell)),
};

/** A unit after a name is no part of it: "Bid ($)", "Bid Size (contracts)", "Time (CT)". */
export function keyOf(name: string): string {
  const plain = plainName(name);
  return KNOWN_NAMES.has(plain) ? plain : plain.replace(/(usd|contracts|et|ct|utc)$/, '');
}

export function nameCounter({ columns = {} }: ReadOptions): CountNames {
  const mapped = Object.values(columns).filter((name) => !/^\d*$/.test(name));
  const known = new Set([...KNOWN_NAMES, ...mapped.map(keyOf)]);
  return (cells) => cells.filter((cell) => known.has(keyOf(cell))).length;
}

export function cellsOf({ sample }: Table, column: number | undefined): string[] {
  return column === undefined ? [] : sample.map(({ cells }) => cells[column] ?? '').filter((cell) => !isBlank(cell));
}

function holds(table: Table, column: number | undefined, fits: (cell: string) => unknown): boolean {
  return cellsOf(table, column).slice(0, 200).some(fits);
}

/** A timestamp needs no time of day beside it. A clock in a column of dates is only an export's filler. */
function isWholeTime(table: Table, column: number | undefined): boolean {
  return !keyOf(table.names[column ?? -1] ?? '').endsWith('date') && holds(table, column, hasClock);
}

/** Whether the rows' dates come without a time of day. */
export function hasDatesAlone(table: Table, columns: Columns): boolean {
  return columns.at !== undefined && columns['time-of-day'] === undefined && !holds(table, columns.at, hasClock);
}

/** The columns that the user mapped, and the rest by their usual names. */
export function findColumns(table: Table, { columns: mapped = {} }: ReadOptions): Columns {
  const keys = table.names.map(keyOf);
  const columns: Columns = {};
  for (const field of FIELDS) if (mapped[field]) columns[field] = mappedColumn(table, field, mapped[field]);

  const taken = Object.values(columns);
  // In Databento's books, the side and price are those of the last event, not of an order.
  const skipped: Field[] = keys.includes('bidpx00') ? ['side', 'limit'] : [];
  for (const field of FIELDS) {
    if (mapped[field] !== undefined || skipped.includes(field)) continue;
    if (field === 'time-of-day' && isWholeTime(table, columns.at)) continue;
    const named = COLUMN_NAMES[field].flatMap((name) => indexesOf(keys, name)).filter((at) => !taken.includes(at));
    const fits = FITS[field];
    const column = fits ? named.find((each) => holds(table, each, (cell) => fits(cell, keys[each]))) : named[0];
    if (column !== undefined) columns[field] = column;
  }

  // Where a needed field has a column by name but no cell that fits, each row's refusal tells more than "no column".
  const needed: Field[] = columns.strike === undefined ? ['at', 'series'] : ['at', 'right'];
  if (columns.limit !== undefined) needed.push('order-type');
  if (columns.strike === undefined && (columns.limit !== undefined || columns.bid === undefined)) needed.push('side');
  for (const field of needed.filter((each) => (columns[each] ?? mapped[each]) === undefined)) {
    const [column] = COLUMN_NAMES[field].flatMap((name) => indexesOf(keys, name));
    if (column !== undefined && !Object.values(columns).includes(column)) columns[field] = column;
  }
  pairCallsWithPuts(table, columns, mapped);
  return withoutUnused(columns, keys);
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
function withoutUnused(columns: Columns, keys: readonly string[]): Columns {
  const unused: Field[] = [];
  // Beside a bid and ask, a plain "Price" with no side is a last sale.
  const limit = keys[columns.limit ?? -1] === 'price' ? undefined : columns.limit;
  if (!holdsOrders({ ...columns, limit }) && (columns.bid ?? columns.ask) !== undefined)
    unused.push('state', 'order-type', ...ORDER_NUMBERS);
  else if (columns.type === undefined) unused.push('phase');
  if (columns.series !== undefined) unused.push('root', 'underlying', 'expiration', 'strike', 'right');
  if (columns.root !== undefined) unused.push('underlying');
  if (columns['underlying-bid'] === undefined) unused.push('underlying-last');
  return Object.fromEntries(Object.entries(columns).filter(([field]) => !unused.includes(field as Field)));
}

/** Either column marks a file of orders, so that without the other it is refused rather than checked as quotes. */
export function holdsOrders({ side, limit }: Columns): boolean {
  return side !== undefined || limit !== undefined;
}

/** Throws when the columns found do not add up to a quote or an order. */
export function requireColumns({ names }: Table, columns: Columns, options: ReadOptions): void {
  const has = (field: Field) => columns[field] !== undefined;
  const isSideBySide = has('put-bid') || has('put-ask');
  const needed: Field[] = holdsOrders(columns) ? ['side', 'limit'] : ['bid', 'ask'];
  if (isSideBySide) needed.push('put-bid', 'put-ask', ...(has('series') ? (['put-series'] as const) : []));
  if (!has('series')) {
    const parts: Field[] = isSideBySide ? ['expiration', 'strike'] : ['expiration', 'strike', 'right'];
    needed.push(...(parts.some(has) ? parts : (['series'] as const)));
  }
  const missing = needed.filter((field) => !has(field));
  const keys = names.map(keyOf);
  const [secondBid, secondAsk] = [columns.bid, columns.ask].map((at) => indexesOf(keys, keys[at ?? -1] ?? '?')[1]);
  if (missing.includes('right') && secondBid !== undefined && secondAsk !== undefined) {
    const mapping = `put-bid is column ${secondBid + 1} and put-ask column ${secondAsk + 1}`;
    throw new UnclearError(
      `there are two bids and asks, and nothing says which are the puts' (if those on the right, ${mapping})`,
      'columns',
    );
  }
  if (missing.length > 0) {
    const header = names.some(Boolean) ? `the header is ${names.join(', ').slice(0, 300)}` : 'the file has no header';
    const fields = missing.map((field) => (field === 'right' ? 'right, meaning call or put' : field)).join(', ');
    const mark = has('bid') && holdsOrders(columns) ? names[columns.side ?? columns.limit ?? -1] : undefined;
    const why = mark ? `${quoted(mark)} marks these rows as orders, but ` : '';
    throw new UnclearError(`${why}no column was found for ${fields} (${header})`, 'columns');
  }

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
