import { formatPrice, type Price } from './price.ts';
import type { ComplexOrder, Leg, Market, SimpleOrder } from './records.ts';
import { symbolOf } from './series.ts';
import type { Why } from './verdict.ts';

/** The price that an order is measured against. Paying counts positive and receiving negative. */
export interface Reference {
  net: Price;
  source: string;
}

type Side = Leg['side'];

export const signed = (price: Price, isPaying: boolean): Price => (isPaying ? price : 0 - price);

export function describeNet(net: Price): string {
  return `${formatPrice(Math.abs(net))} ${net < 0 ? 'credit' : 'debit'}`;
}

/** The side of a market that an order would trade with. A locked or crossed market has none. */
function oppositeSide(market: Market | undefined, side: Side): Price | undefined {
  if (!market || (market.bid && market.ask && market.bid >= market.ask)) return undefined;
  return (side === 'buy' ? market.ask : market.bid) || undefined;
}

export function simpleReference({ side, state, away, exchange, close }: SimpleOrder, why?: Why): Reference | undefined {
  const opposite = side === 'buy' ? 'offer' : 'bid';
  const candidates = [{ source: `Away ${opposite}`, price: oppositeSide(away, side) }];
  if (state === 'pre-open') candidates.push({ source: 'Previous close', price: close });
  if (state === 'open') candidates.push({ source: `Exchange ${opposite}`, price: oppositeSide(exchange, side) });

  for (const { source, price } of candidates) {
    if (price) return { net: signed(price, side === 'buy'), source };
    why?.push(`No usable ${source.toLowerCase()}`);
  }
  return undefined;
}

export function complexReference({ state, legs }: ComplexOrder, why?: Why): Reference | undefined {
  let net = 0;
  for (const { series, side, ratio, exchange, close } of legs) {
    const price = state === 'open' ? oppositeSide(exchange, side) : close;
    const source = state !== 'open' ? 'previous close' : side === 'buy' ? 'exchange offer' : 'exchange bid';
    if (!price) {
      why?.push(`No usable ${source} for ${symbolOf(series)}`);
      return undefined;
    }
    why?.push(
      `${side === 'buy' ? 'Buy' : 'Sell'} ${ratio} ${symbolOf(series)} at the ${source}, ${formatPrice(price)}`,
    );
    net += signed(price * ratio, side === 'buy');
  }
  return { net, source: state === 'open' ? 'Exchange spread market' : 'Net of the previous closes' };
}
