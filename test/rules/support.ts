import { Engine, parseLine, parseRecord, reportOf } from '../../rules/index.ts';

export const AT = '2022-03-01T09:00:00-06:00';
export const NEAR = 'XYZ220318C00050000';
export const LEAPS = 'XYZ230120C00050000';

/** The explained verdicts for a record, after some what-if lines. */
export function judge(record, whatIfs = [], engine = new Engine()) {
  return whatIfs
    .reduce((each, whatIf) => each.supposing(parseLine(whatIf)), engine)
    .explain(parseRecord({ at: AT, ...record }))
    .map(reportOf);
}

export const relief = (terms) => ({
  type: 'relief',
  classes: ['XYZ'],
  effect: 'widen',
  from: '2022-03-01T08:00:00-06:00',
  reason: 'Volatility',
  ...terms,
});
