import { appendFileSync, writeFileSync } from 'node:fs';
import { addDays } from '../../rules/day.ts';

const DATASHOP_HEADER =
  'underlying_symbol,quote_datetime,root,expiration,strike,option_type,open,high,low,close,trade_volume,bid_size,bid,ask_size,ask,underlying_bid,underlying_ask,implied_underlying_price,active_underlying_price,implied_volatility,delta,gamma,theta,vega,rho,open_interest';

const SPOT = 4575;
const EXPIRATIONS = 50;
const STRIKES = 210;
/** One minute's chain, about the size of SPX's. */
export const CHAIN_ROWS = EXPIRATIONS * STRIKES * 2;

/** Made-up SPX quotes in DataShop's interval layout, a chain a minute. Every 50th is 40.00 wide, and so too wide. */
export function* dataShopRows(count) {
  for (let row = 0; row < count; row++) {
    const minute = 9 * 60 + 31 + Math.floor(row / CHAIN_ROWS);
    const time = [Math.floor(minute / 60), minute % 60, 0].map((part) => String(part).padStart(2, '0')).join(':');
    const week = Math.floor((row % CHAIN_ROWS) / (2 * STRIKES));
    const strike = 2500 + 20 * (Math.floor(row / 2) % STRIKES);
    const isCall = row % 2 === 0;
    const intrinsic = Math.max(0, isCall ? SPOT - strike : strike - SPOT);
    const premium = 45 * Math.sqrt(week + 1) * Math.exp(-(((strike - SPOT) / 180) ** 2) / (week + 1));
    const bid = Math.round((intrinsic + premium) * 10) / 10;
    const ask = bid + (row % 50 === 49 ? 40 : 0.1 * (1 + ((row * 7) % 30)));
    const sizes = [bid > 0 ? 100 + (row % 400) : 0, 100 + (row % 700)];
    yield (
      `^SPX,2022-02-02 ${time},${week % 4 === 2 ? 'SPX' : 'SPXW'},${fridays[week]},${strike}.000,${isCall ? 'C' : 'P'},` +
      `0.0000,0.0000,0.0000,0.0000,0,${sizes[0]},${bid.toFixed(4)},${sizes[1]},${ask.toFixed(4)},4574.0698,4579.9399,` +
      `4570.9500,4576.7998,0.${1000 + (row % 8000)},0.${1000 + (row % 7000)},0.0002,-0.1274,0.0106,17.4538,${row % 900}`
    );
  }
}

const fridays = Array.from({ length: EXPIRATIONS }, (_, week) => addDays('2022-02-04', 7 * week));

export function writeDataShopFile(path, count) {
  let text = `${DATASHOP_HEADER}\r\n`;
  writeFileSync(path, '');
  for (const row of dataShopRows(count)) {
    if ((text += `${row}\r\n`).length < 1 << 20) continue;
    appendFileSync(path, text);
    text = '';
  }
  appendFileSync(path, text);
}
