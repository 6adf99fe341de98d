import { validDay } from '../../../rules/day.ts';
import { parsePrice } from '../../../rules/price.ts';
import { isListableStrike, parseRoot, parseSeries, type Series } from '../../../rules/series.ts';
import { ORDER_STATES, QUOTE_PHASES, VENUES } from '../../../rules/vocabulary.ts';
import { plainName } from '../formats/table.ts';

/** Cboe's older tables: root, year, date, a letter for month and right, strike, then perhaps the exchange. */
const CBOE_CODE = /^([A-Z][A-Z0-9]{0,5})(\d\d)(\d\d)([A-X])(\d+(?:\.\d+)?)(?:-\w+)?$/;
const BLANKS = new Set(['', '-', '--', '—', 'n/a', '#n/a', 'na', 'nan', 'null', 'none']);

/** What programs write where there is no value. */
export function isBlank(cell: string): boolean {
  return cell.length < 5 && BLANKS.has(cell.toLowerCase());
}

/** A series as vendors write it: "SPX   110122C00200000", "O:SPY220218C00450000", "11 Jan 1075.00 (SPXW1128A1075-E)". */
export function readSeries(cell: string): Series | undefined {
  if (cell.length > 80) return undefined;
  const typed = parseSeries(cell);
  if (typed) return typed;
  const text = cell.normalize('NFKC').toUpperCase();
  const symbol = /\(([^()]+)\)$/.exec(text)?.[1] ?? text.replace(/^(O:|\^)/, '');
  return fromCboeCode(symbol) ?? parseSeries(symbol.replace(/-\w$/, ''));
}

function fromCboeCode(symbol: string): Series | undefined {
  const [, root, year, date, letter = '', dollars = ''] = CBOE_CODE.exec(symbol) ?? [];
  const index = letter.charCodeAt(0) - 'A'.charCodeAt(0);
  const expiration = validDay(2000 + Number(year), (index % 12) + 1, Number(date));
  const strike = parsePrice(dollars);
  if (!root || !expiration || !strike || !isListableStrike(strike)) return undefined;
  return { root, expiration, right: index < 12 ? 'C' : 'P', strike };
}

/** Vendors mark an index as ^SPX, $SPX.X or _SPX. */
export function readRoot(cell: string): string | undefined {
  return parseRoot(cell.normalize('NFKC').replace(/^[$^_.]|\.X?$/gi, ''));
}

function readerOf<const Word extends string>(words: readonly Word[], others: Record<string, NoInfer<Word>> = {}) {
  const known = new Map([...words.map((word) => [plainName(word), word] as const), ...Object.entries(others)]);
  return (cell: string) => known.get(plainName(cell));
}

export const readRight = readerOf(['C', 'P'], { call: 'C', calls: 'C', put: 'P', puts: 'P' });
export const readSide = readerOf(['buy', 'sell'], {
  b: 'buy',
  bto: 'buy',
  btc: 'buy',
  buytoopen: 'buy',
  buytoclose: 'buy',
  s: 'sell',
  sto: 'sell',
  stc: 'sell',
  selltoopen: 'sell',
  selltoclose: 'sell',
});
export const readType = readerOf(['quote', 'order', 'complex']);
/** A stop order becomes a market order, so it has no limit either. */
export const readOrderType = readerOf(['limit', 'market'], {
  l: 'limit',
  lmt: 'limit',
  stoplimit: 'limit',
  stplmt: 'limit',
  m: 'market',
  mkt: 'market',
  stop: 'market',
  stp: 'market',
  stopmarket: 'market',
});
export const readVenue = readerOf(VENUES, { isegemini: 'GEMX' });
export const readPhase = readerOf(QUOTE_PHASES, { openingrotation: 'opening', openoutcry: 'outcry' });
export const readState = readerOf(ORDER_STATES, { halted: 'halt' });

/** Both sizes in one cell: "5 x 10". */
export function readSizes(cell: string): [bid: number, ask: number] | undefined {
  const match = /^(\d{1,9}) ?[x*] ?(\d{1,9})$/i.exec(cell);
  return match ? [Number(match[1]), Number(match[2])] : undefined;
}
