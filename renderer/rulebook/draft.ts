import { parseCircular, type Circular, type CircularDocument } from '../../rules/circular.ts';
import type { Day } from '../../rules/day.ts';
import { formatMultiplier, formatPrice } from '../../rules/price.ts';
import { isPastEdge, NO_END, type Tier } from '../../rules/tiers.ts';
import type { Check, ClassKind, Phase, Venue } from '../../rules/vocabulary.ts';
import { readSymbols } from '../components/symbols.ts';

/** A row has only its end. It starts where the row above ends, so no gap or overlap can be typed. */
export interface RowDraft {
  edge: 'below' | 'upTo';
  end: string;
  amount: string;
}

/** A price column is for some series, or for all others. A size column is for days to expiration. */
export interface ColumnDraft {
  name: string;
  appliesTo?: { leaps: boolean; classes: string; kinds: ClassKind[] };
  upToDays: string;
  rows: RowDraft[];
}

export interface TableDraft {
  name: string;
  phases: Phase[];
  columns: ColumnDraft[];
  /** Only in a size table. Without a date of its own it starts with the circular. */
  size?: { roots: string; effective: string; afterOpenMs: string };
}

/** The editor's form, as typed. A provision that is left empty is not part of the circular. */
export interface CircularDraft {
  id: string;
  title: string;
  check: Check;
  venues: Venue[];
  effective: Day;
  tables: TableDraft[];
  width: { underlyingException: string; shortSaleMultiplier: string; requestsBeforeEastern: string };
  eMini: { points: string; takenBy: string; column: string };
  size: { minimum: string; phases: Phase[] };
  relief: CircularDocument['relief'];
}

function rowsOf(tiers: Tier[], show: (amount: number) => string): RowDraft[] {
  return tiers.map(({ end, amount }) => ({
    edge: isPastEdge(end) ? 'upTo' : 'below',
    end: end === NO_END ? '' : formatPrice(isPastEdge(end) ? end - 1 : end),
    amount: show(amount),
  }));
}

function tablesOf(circular: Circular): TableDraft[] {
  if (circular.check === 'quote-size') {
    return circular.tables.map(({ name, phases, roots, effective, afterOpenMs, columns }) => ({
      name,
      phases,
      size: { roots: roots.join(', '), effective, afterOpenMs: String(afterOpenMs) },
      columns: columns.map(({ upToDays, tiers }) => ({
        name: '',
        upToDays: String(upToDays ?? ''),
        rows: rowsOf(tiers, String),
      })),
    }));
  }
  return circular.tables.map(({ name, phases, columns }) => ({
    name,
    phases,
    columns: columns.map(({ name, appliesTo, tiers }) => ({
      name,
      appliesTo: appliesTo && { ...appliesTo, classes: appliesTo.classes.join(', ') },
      upToDays: '',
      rows: rowsOf(tiers, formatPrice),
    })),
  }));
}

export function draftOf(document: CircularDocument): CircularDraft {
  const circular = parseCircular(document);
  const { id, title, check, venues, effective } = circular;
  const width = circular.check === 'quote-width' ? circular : undefined;
  const size = circular.check === 'quote-size' ? circular : undefined;
  const eMini = circular.check === 'limit-price' ? circular.eMini : undefined;
  return {
    id,
    title,
    check,
    venues,
    effective,
    tables: tablesOf(circular),
    width: {
      underlyingException: width?.underlyingException ?? '',
      shortSaleMultiplier: width?.shortSaleMultiplier ? formatMultiplier(width.shortSaleMultiplier) : '',
      requestsBeforeEastern: width?.requestsBeforeEastern ?? '',
    },
    eMini: eMini ? { ...eMini, points: formatPrice(eMini.points) } : { points: '', takenBy: '', column: '' },
    size: { minimum: String(size?.minimum ?? 1), phases: size?.phases ?? [] },
    relief: document.relief,
  };
}

/** The same tables under a new id and date. The old circular's own relief and table dates are not carried over. */
export function successorOf(document: CircularDocument, effective: Day): CircularDraft {
  const draft = draftOf(document);
  const tables = draft.tables.map((table) => ({ ...table, size: table.size && { ...table.size, effective: '' } }));
  return { ...draft, id: '', effective, tables, relief: undefined };
}

/** What is not a whole number stays as typed, for the desk to refuse by name. */
const whole = (text: string) => (/^\s*\d+\s*$/.test(text) ? Number(text) : text);
const money = (text: string) => text.trim().replace(/^\$/, '');

function tiersOf(rows: RowDraft[], valueOf: (amount: string) => object): object[] {
  return rows.map(({ edge, end, amount }, index) => {
    const above = rows[index - 1];
    return {
      ...(above ? { [above.edge === 'below' ? 'from' : 'above']: money(above.end) } : { from: '0.00' }),
      ...(index < rows.length - 1 && { [edge]: money(end) }),
      ...valueOf(amount),
    };
  });
}

function tableFrom({ name, phases, columns, size }: TableDraft, effective: Day): object {
  if (!size) {
    const priceColumns = columns.map(({ name, appliesTo, rows }) => ({
      name,
      appliesTo: appliesTo && { ...appliesTo, classes: readSymbols(appliesTo.classes) },
      tiers: tiersOf(rows, (amount) => ({ amount: money(amount) })),
    }));
    return { name, phases, columns: priceColumns };
  }
  return {
    name,
    effective: size.effective || effective,
    roots: readSymbols(size.roots),
    phases,
    afterOpenMs: whole(size.afterOpenMs),
    columns: columns.map(({ upToDays, rows }, index) => ({
      fromDays: Number(columns[index - 1]?.upToDays ?? -1) + 1,
      upToDays: index < columns.length - 1 ? whole(upToDays) : undefined,
      tiers: tiersOf(rows, (amount) => ({ contracts: whole(amount) })),
    })),
  };
}

/** The circular's file. The desk has the last word on whether it is valid. */
export function documentFrom({ tables, width, eMini, size, ...heading }: CircularDraft): object {
  const provisions = {
    'quote-width': Object.fromEntries(Object.entries(width).filter(([, value]) => value.trim())),
    'limit-price': { eMini: eMini.points.trim() ? eMini : undefined },
    'quote-size': { phases: size.phases, minimum: whole(size.minimum) },
  }[heading.check];
  return { ...heading, ...provisions, tables: tables.map((table) => tableFrom(table, heading.effective)) };
}
