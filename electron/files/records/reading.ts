import type { Calendar } from '../../../rules/calendar.ts';
import type { Checkable, WhatIf } from '../../../rules/records.ts';
import type { ReadOptions, Refusal } from '../read-options.ts';
import type { Columns } from './column-names.ts';

/** Each row of a file comes out exactly once: with its records, or with the reason that it has none. */
export type ReadRow = { line: number; records: (Checkable | WhatIf)[] } | Refusal;

/** How a file is being read. A reader fills it in as it learns, so it also says how far a failed one got. */
export interface Layout {
  /** What was assumed, for a person to confirm. */
  notes: string[];
  table?: { names: string[]; examples: string[]; columns: Columns };
}

export interface Reading {
  options: ReadOptions;
  calendar: Calendar;
  layout: Layout;
}
