import { bundledRulebook } from './bundled.ts';
import { checkLimitPrice } from './limit-price.ts';
import { eMiniShiftFrom, shortSaleFrom } from './market-events.ts';
import { Moment, type Facts } from './moment.ts';
import { checkSize } from './quote-size.ts';
import { checkWidth } from './quote-width.ts';
import type { Checkable, WhatIf } from './records.ts';
import { resolveRelief } from './relief.ts';
import type { Instant } from './time.ts';
import type { Verdict, Why } from './verdict.ts';

const MOMENTS_KEPT = 256;

/** Judges quotes and orders against a fixed set of facts. It has no clock: each record brings its own time. */
export class Engine {
  readonly facts: Facts;
  readonly #moments: Moment[] = [];

  constructor(facts: Partial<Facts> = {}) {
    this.facts = {
      rulebook: bundledRulebook,
      relief: [],
      shortSales: [],
      eMiniShifts: [],
      rangeBy: 'reference',
      ...facts,
    };
  }

  at(instant: Instant): Moment {
    for (const moment of this.#moments) if (moment.from <= instant && instant < moment.until) return moment;
    const moment = new Moment(this.facts, instant);
    if (this.#moments.unshift(moment) > MOMENTS_KEPT) this.#moments.pop();
    return moment;
  }

  /** The verdicts alone, for when there are many records. */
  check(record: Checkable): Verdict[] {
    return this.#judge(record, (run) => run());
  }

  /** The same verdicts, each with its steps. */
  explain(record: Checkable): Verdict[] {
    return this.#judge(record, (run) => {
      const why: Why = [];
      return { ...run(why), why };
    });
  }

  /** An engine that also knows the what-if. This one is unchanged. */
  supposing(whatIf: WhatIf): Engine {
    const { facts } = this;
    const { rulebook } = facts;
    switch (whatIf.type) {
      case 'relief':
        return new Engine({ ...facts, relief: [...facts.relief, resolveRelief(whatIf, rulebook, whatIf.from)] });
      case 'short-sale':
        return new Engine({
          ...facts,
          shortSales: [...facts.shortSales, shortSaleFrom(whatIf.symbol, whatIf.at, rulebook.calendar)],
        });
      case 'e-mini': {
        const shift = eMiniShiftFrom(whatIf, rulebook);
        return shift ? new Engine({ ...facts, eMiniShifts: [...facts.eMiniShifts, shift] }) : this;
      }
    }
  }

  #judge(record: Checkable, perform: (run: (why?: Why) => Verdict) => Verdict): Verdict[] {
    const moment = this.at(record.at);
    if (record.type !== 'quote') return [perform((why) => checkLimitPrice(record, moment, why))];
    const { bidSize, askSize } = record;
    const verdicts = [perform((why) => checkWidth(record, moment, why))];
    if (bidSize !== undefined) verdicts.push(perform((why) => checkSize(record, 'bid-size', bidSize, moment, why)));
    if (askSize !== undefined) verdicts.push(perform((why) => checkSize(record, 'ask-size', askSize, moment, why)));
    return verdicts;
  }
}
