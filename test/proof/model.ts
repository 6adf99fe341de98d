/**
 * The desk's answers, worked out naively and with nothing from the product: a list of everything that ever held,
 * each for one stretch of time, searched from top to bottom for every question.
 */
export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** The model knows these two years. */
export const FIRST_DAY = '2022-01-03';
export const LAST_DAY = '2023-12-15';
const HOLIDAYS = `2022-01-17 2022-02-21 2022-04-15 2022-05-30 2022-06-20 2022-07-04 2022-09-05 2022-11-24 2022-12-26
  2023-01-02 2023-01-16 2023-02-20 2023-04-07 2023-05-29 2023-06-19 2023-07-04 2023-09-04 2023-11-23 2023-12-25`;
const isSummer = (day) => (day >= '2022-03-13' && day < '2022-11-06') || (day >= '2023-03-12' && day < '2023-11-05');

export const chicago = (day, time) => Date.parse(`${day}T${time}:00${isSummer(day) ? '-05:00' : '-06:00'}`);

const TRADING_DAYS = Array.from({ length: 750 }, (_, index) => new Date(Date.parse(FIRST_DAY) + index * DAY))
  .filter((date) => date.getUTCDay() % 6 !== 0)
  .map((date) => date.toISOString().slice(0, 10))
  .filter((day) => !HOLIDAYS.includes(day))
  .map((day) => ({ day, begins: chicago(day, '00:00'), ends: chicago(day, '17:00') }));

export const tradeDateAt = (instant) => TRADING_DAYS.find(({ ends }) => instant < ends);

/** In cents, for a price of 1.00: the opening quote width, and the limit price amount while open. */
const STANDARD = {
  AAA: { 'quote-width': 50, 'limit-price': 50 },
  BBB: { 'quote-width': 50, 'limit-price': 50 },
  CCC: { 'quote-width': 50, 'limit-price': 50 },
  SPX: { 'quote-width': 100, 'limit-price': 100, isIndex: true },
};
const LEVEL_B = 100;
export const CLASSES = Object.keys(STANDARD);

export class Model {
  relief = [];
  breakers = [];
  levelB = [];

  grant(id, terms, from, until = tradeDateAt(from).ends) {
    this.relief.push({ id, terms, from, until });
  }

  /** Relief that is in force or still to come. */
  open(now) {
    return this.relief.filter(({ from, until }) => from < until && now < until);
  }

  withdraw(stretch, now) {
    stretch.until = now;
  }

  moveEnd(stretch, until) {
    stretch.until = until;
  }

  trigger(symbol, from) {
    this.breakers.push({ symbol, from, until: TRADING_DAYS.find(({ begins }) => from < begins).ends });
  }

  /** Whether there was anything to rescind. */
  rescind(symbol, now) {
    const rescinded = this.breakers.filter((breaker) => breaker.symbol === symbol && now < breaker.until);
    for (const breaker of rescinded) breaker.until = now;
    return rescinded.length > 0;
  }

  readEMini(points, now) {
    const { day, ends } = tradeDateAt(now);
    if (Math.abs(points) > 20 && now <= chicago(day, '08:00')) this.levelB.push({ from: now, until: ends });
  }

  inForce(at) {
    return this.relief.filter(({ from, until }) => from <= at && at < until);
  }

  /** In dollars, or "deactivated". */
  allowed(check, className, at) {
    const holds = ({ from, until }) => from <= at && at < until;
    let cents = STANDARD[className][check];
    if (check === 'limit-price' && this.levelB.some(holds)) cents = LEVEL_B;
    const isTriggered = this.breakers.some((breaker) => breaker.symbol === className && holds(breaker));
    if (check === 'quote-width' && isTriggered && !STANDARD[className].isIndex) cents *= 3;

    let widest = cents;
    for (const { terms } of this.inForce(at)) {
      if (terms.check !== check || !(terms.all || terms.classes.includes(className))) continue;
      if (terms.effect === 'deactivate') return 'deactivated';
      widest = Math.max(widest, terms.amount ? terms.amount * 100 : terms.multiplier * cents);
    }
    return widest / 100;
  }
}
