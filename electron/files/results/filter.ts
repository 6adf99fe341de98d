import * as z from 'zod';
import * as field from '../../../rules/fields.ts';
import { VERDICT_CHECKS } from '../../../rules/verdict.ts';
import { OUTCOMES } from '../../../rules/vocabulary.ts';

export const resultFilter = z.strictObject({
  check: z.enum(VERDICT_CHECKS).optional(),
  outcome: z.enum(OUTCOMES).optional(),
  class: field.root.optional(),
  /** A series as people type it, or any part of an OSI symbol. */
  series: z.string().trim().toUpperCase().max(60).optional(),
  /** Both ends are included. Strikes are in units of $0.0001. */
  expirations: z.tuple([field.day, field.day]).optional(),
  strikes: z.tuple([z.int(), z.int()]).optional(),
});

export type ResultFilter = z.output<typeof resultFilter>;
