import { DOLLAR, parsePrice, type Price } from '../../../rules/price.ts';
import type { DecimalMark } from '../read-options.ts';

const ZERO = '0'.charCodeAt(0);
const POINT = '.'.charCodeAt(0);
const GROUPED = {
  point: /^[+-]?(?:[1-9]\d{0,2}(?:[, ']\d{3})+|\d*)(?:\.\d*)?(?:e[+-]?\d+)?$/i,
  comma: /^[+-]?(?:[1-9]\d{0,2}(?:[. ']\d{3})+|\d*)(?:,\d*)?(?:e[+-]?\d+)?$/i,
};

/** Reads a number as people and spreadsheets write it, in units of 0.0001: "$1,234.50", "1 234,5", "(0.05)". */
export function readDecimal(text: string, mark: DecimalMark): Price | undefined {
  const simple = mark === 'point' ? readSimpleDecimal(text) : undefined;
  if (simple !== undefined) return simple;
  const bare = withoutDressing(text);
  if (!GROUPED[mark].test(bare)) return undefined;
  return parsePrice(mark === 'point' ? bare.replace(/[, ']/g, '') : bare.replace(/[. ']/g, '').replace(',', '.'));
}

/** Nearly every cell is a few digits and a point. Reading those without a pattern is ten times as fast. */
function readSimpleDecimal(text: string): Price | undefined {
  let whole = 0;
  let at = 0;
  for (; at < text.length && text.charCodeAt(at) !== POINT; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    whole = whole * 10 + digit;
  }
  if (at === 0 || at > 7 || text.length - at > 5) return undefined;
  let units = whole * DOLLAR;
  for (let place = DOLLAR / 10; ++at < text.length; place /= 10) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    units += digit * place;
  }
  return units;
}

function withoutDressing(text: string): string {
  if (text.length > 60) return '';
  return text
    .normalize('NFKC')
    .replace(/US\$|\$|USD/i, '')
    .replace('−', '-')
    .replaceAll('’', "'")
    .trim()
    .replace(/^\((.+)\)$|^(.+)-$/, '-$1$2');
}

/** The mark under which more of the cells are numbers. Undefined when both fit and it matters, as in "1,234". */
export function decimalMarkOf(cells: readonly string[]): DecimalMark | undefined {
  let lead = 0;
  let matters = false;
  for (const cell of new Set(cells)) {
    const [withPoint, withComma] = [readDecimal(cell, 'point'), readDecimal(cell, 'comma')];
    lead += Number(withPoint !== undefined) - Number(withComma !== undefined);
    matters ||= withPoint !== withComma;
    if (Math.abs(lead) > 50) break;
  }
  if (lead === 0 && matters) return undefined;
  return lead < 0 ? 'comma' : 'point';
}
