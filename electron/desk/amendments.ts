import type { Comparison } from '../../rules/band-changes.ts';
import { parseCircular, phasesCoveredBy, type Circular } from '../../rules/circular.ts';
import type { Day } from '../../rules/day.ts';
import { InputError } from '../../rules/input-error.ts';
import { formatMultiplier, formatPrice } from '../../rules/price.ts';
import { describeRelief, shortList } from '../../rules/relief-words.ts';
import type { Amendment, Rulebook } from '../../rules/rulebook.ts';
import { formatDay, formatTime, instantOf } from '../../rules/time.ts';
import { CHECK_NAMES, CHECKS, KIND_NAMES, VENUES } from '../../rules/vocabulary.ts';
import type { About } from '../log/entry.ts';
import type { MovedEnd, TermChange } from './entries.ts';
import type { Context } from './operation.ts';
import { Refusal } from './problems.ts';

/** What an amendment would do, worked out once for both its preview and its entry. */
export interface Consequences {
  title: string;
  /** Read aloud and written. The details are only written. */
  news: string;
  details?: string;
  about: About;
  compare: Comparison[];
  terms: TermChange[];
  movedEnds?: MovedEnd[];
  warnings: string[];
}

export function requireFuture(day: Day, place: string, { rulebook, now }: Context): void {
  const today = rulebook.calendar.tradeDateOf(now);
  if (day <= today)
    throw new InputError(`must be after this trade date, ${formatDay(today)}, so that no past answer changes`, place);
}

/** Both rulebooks at the first opening on or after a day. */
function onOpening(day: Day, { calendar }: Rulebook): Pick<Comparison, 'before' | 'after' | 'isRulebookOnly'> {
  const { opens } = calendar.sessionOf(calendar.isTradingDay(day) ? day : calendar.dayAfter(day));
  return { before: opens, after: opens, isRulebookOnly: true };
}

function namedBy(circular: Circular, rulebook: Rulebook, day: Day): string[] {
  if (circular.check === 'quote-size') return circular.tables.flatMap(({ roots }) => roots);
  const exampleOf = (kind: string) => rulebook.listedClasses().find((name) => rulebook.kindOf(name, day) === kind);
  return circular.tables
    .flatMap(({ columns }) => columns.flatMap(({ appliesTo }) => appliesTo ?? []))
    .flatMap(({ classes, kinds }) => [...classes, ...kinds.flatMap((kind) => exampleOf(kind) ?? [])]);
}

/** What a circular says besides its amounts. */
function provisionsOf(circular: Circular | undefined): Record<string, string | undefined> {
  switch (circular?.check) {
    case 'quote-width':
      return {
        "Exception for the underlying's quote": circular.underlyingException?.replaceAll('-', ' '),
        'Short sale multiplier': circular.shortSaleMultiplier
          ? `${formatMultiplier(circular.shortSaleMultiplier)}x`
          : undefined,
      };
    case 'limit-price': {
      const { eMini } = circular;
      return { 'E-mini rule': eMini && `over ${formatPrice(eMini.points)} by ${eMini.takenBy} CT: ${eMini.column}` };
    }
    case 'quote-size':
      return {
        'Tables apply after the open': circular.tables.map(({ afterOpenMs }) => `${afterOpenMs} ms`).join(', '),
      };
    default:
      return {};
  }
}

function provisionChanges(was: Circular | undefined, circular: Circular): TermChange[] {
  const before = provisionsOf(was);
  return Object.entries(provisionsOf(circular))
    .map(([term, after]): TermChange => [term, before[term] || 'none', after || 'none'])
    .filter(([, from, to]) => from !== to);
}

function checkCircular(circular: Circular, context: Context): void {
  const { rulebook } = context;
  const twin = rulebook.contents.circulars.find(({ id }) => id.toLowerCase() === circular.id.toLowerCase());
  if (twin)
    throw new Refusal('conflict', `The rulebook already holds ${twin.id}. Give this circular an id of its own.`);
  requireFuture(circular.effective, 'effective', context);
  for (const [index, { from }] of circular.relief.entries()) {
    if (from < rulebook.calendar.startOf(circular.effective))
      throw new InputError('cannot be before the circular takes effect', `relief[${index}].from`);
  }
  if (circular.check === 'quote-size') return;
  for (const { columns } of circular.tables) {
    for (const { name, appliesTo } of columns)
      for (const className of appliesTo?.classes ?? []) rulebook.requireClass(className, `column ${name}`);
  }
}

export function ofCircular(document: unknown, context: Context): Consequences {
  const { rulebook } = context;
  const circular = parseCircular(document);
  checkCircular(circular, context);
  const { id, title, check, venues, effective } = circular;
  const amended = rulebook.amended({ type: 'circular', circular: document });
  const governing = (book: Rulebook, day: Day) => [
    ...new Set(
      venues.flatMap((venue) =>
        phasesCoveredBy(circular).flatMap((phase) => book.circularFor(check, venue, phase, day) ?? []),
      ),
    ),
  ];
  const replaced = governing(rulebook, effective);
  const subjects = [...new Set([circular, ...replaced].flatMap((each) => namedBy(each, rulebook, effective)))];
  const tableDays = circular.check === 'quote-size' ? circular.tables.map((table) => table.effective) : [];
  const allInEffect = [effective, ...tableDays].reduce((a, b) => (a > b ? a : b));
  const relief = amended.relief.filter((each) => each.id === id);
  const deadline = circular.check === 'quote-width' ? circular.requestsBeforeEastern : undefined;
  const deadlineBefore = replaced
    .map((each) => each.check === 'quote-width' && each.requestsBeforeEastern)
    .find(Boolean);
  const replacedIds = replaced.map((each) => each.id).join(', ');

  return {
    title: `Circular ${id} applies from ${formatDay(effective)}`,
    news: `From ${formatDay(effective)}, circular ${id}, "${title}", sets ${CHECK_NAMES[check].toLowerCase()} on ${venues.join(' and ')}${replacedIds && `, in place of ${replacedIds}`}.`,
    about: {
      classes: 'all',
      checks: [check],
      flags: relief.some(({ effect }) => effect === 'deactivate') ? ['deactivation'] : [],
    },
    compare: venues.map((venue) => ({
      venue,
      check,
      subjects,
      isVenueWide: true,
      ...onOpening(allInEffect, rulebook),
    })),
    terms: [
      ['Circular', replacedIds || 'none', id],
      ...(replaced.length > 0 ? replaced : [undefined]).flatMap((was) => provisionChanges(was, circular)),
      ...(deadline && deadline !== deadlineBefore
        ? [['Requests before (Eastern)', deadlineBefore || 'none', deadline] satisfies TermChange]
        : []),
      ...relief.map((each): TermChange => [
        'Relief in the circular',
        'none',
        `${describeRelief(each)}, until ${formatTime(instantOf(each.until))}`,
      ]),
    ],
    warnings: [
      ...(allInEffect > effective
        ? [`Its tables are all in effect from ${formatDay(allInEffect)}, and the values are those of that day.`]
        : []),
      ...governing(amended, '2099-12-31')
        .filter((later) => later.effective > effective)
        .map((later) => `${later.id} takes over from it on ${formatDay(later.effective)}.`),
    ],
  };
}

export function ofClassKind(change: Extract<Amendment, { type: 'class-kind' }>, context: Context): Consequences {
  const { rulebook } = context;
  const { class: name, kind, effective } = change;
  rulebook.requireClass(name, 'class');
  requireFuture(effective, 'effective', context);
  const was = rulebook.kindOf(name, effective);
  if (was === kind) throw new Refusal('conflict', `On that date ${name} is already of the kind ${KIND_NAMES[kind]}.`);
  const [leapsBefore, leapsAfter] = [rulebook.leapsMonthsOf(was), rulebook.leapsMonthsOf(kind)];
  const later = rulebook.contents.kindChanges.filter((each) => each.class === name && each.effective > effective);

  return {
    title: `${name}: ${KIND_NAMES[kind]} from ${formatDay(effective)}`,
    news: `From ${formatDay(effective)}, ${name} is treated as a class of the kind ${KIND_NAMES[kind]}, and no longer ${KIND_NAMES[was]}.`,
    about: { classes: [name], checks: ['quote-width', 'limit-price'] },
    compare: VENUES.flatMap((venue) =>
      CHECKS.map((check) => ({ venue, check, subjects: [name], ...onOpening(effective, rulebook) })),
    ),
    terms: [
      [`Kind of ${name}`, KIND_NAMES[was], KIND_NAMES[kind]],
      ...(leapsBefore === leapsAfter
        ? []
        : [['LEAPS begin at', `${leapsBefore} months`, `${leapsAfter} months`] satisfies TermChange]),
    ],
    warnings:
      later.length > 0
        ? [
            `Its kind changes again on ${shortList(
              later.map((each) => formatDay(each.effective)),
              3,
            )}.`,
          ]
        : [],
  };
}
