import * as z from 'zod';
import * as field from './fields.ts';
import { formatPrice } from './price.ts';
import { NO_END, type PriceRange, type Tier } from './tiers.ts';

const edge = field.price.refine((price) => price % 100 === 0, 'must be in whole cents').optional();
const edges = z.strictObject({ from: edge, above: edge, below: edge, upTo: edge });
type Edges = z.output<typeof edges>;

function toTier({ from, above, below, upTo }: Edges, amount: number, context: z.RefinementCtx): Tier {
  if ((from === undefined) === (above === undefined)) context.addIssue('needs either "from" or "above"');
  if (below !== undefined && upTo !== undefined) context.addIssue('takes "below" or "upTo", not both');
  return { start: from ?? (above ?? 0) + 1, end: below ?? (upTo === undefined ? NO_END : upTo + 1), amount };
}

/** Requires that every value from 0 up falls in exactly one range. */
export function requireFullCover(ranges: PriceRange[], context: z.RefinementCtx, show: (edge: number) => string): void {
  let reached = 0;
  for (const [index, { start, end }] of ranges.entries()) {
    const refuse = (message: string) => {
      context.addIssue({ code: 'custom', message, path: [index] });
    };
    if (start > reached) refuse(`leaves a gap at ${show(reached)}`);
    if (start < reached) refuse(`overlaps the one before it at ${show(start)}`);
    if (end <= start) refuse('ends before it starts');
    reached = end;
  }
  if (reached !== NO_END) context.addIssue(`leaves a gap from ${show(reached)} up: the last must have no end`);
}

function table<Input>(tier: z.ZodType<Tier, Input>) {
  return z
    .array(tier)
    .max(50)
    .transform((tiers, context) => {
      requireFullCover(tiers, context, formatPrice);
      return tiers;
    });
}

export const priceTiers = table(
  edges.extend({ amount: field.positivePrice }).transform((tier, context) => toTier(tier, tier.amount, context)),
);

export const sizeTiers = table(
  edges.extend({ contracts: z.int().min(1) }).transform((tier, context) => toTier(tier, tier.contracts, context)),
);
