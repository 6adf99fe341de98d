const names = (list: string) => list.trim().split(/\s+/);

/** The usual names of each field's column, as `plainName` spells them, the most telling first. */
export const COLUMN_NAMES = {
  series: names(`series optionsymbol contractsymbol osisymbol occsymbol oprasymbol osi osikey occ option optionticker
    contractid contractname contract optionroot optioncode calls callsymbol cosi symbol ticker instrument aka`),
  root: names('root optionroot rootsymbol'),
  underlying: names('underlyingsymbol underlying underlyingticker actsymbol stocksymbol symbol ticker class stock sym'),
  expiration: names(`expiration expirationdate optionexpiration expiry expirydate expiredate expirdate exdate expdate
    expires exp maturity maturitydate`),
  strike: names('strike strikeprice strikepx exerciseprice'),
  right: names('optiontype callput putcall cpflag right optionright cp pc contracttype opttype type side kind'),
  bid: names(`bid1545 bid bidprice bestbid bidpx bidpx00 bideod closebid closebidprice optionbid callbid callsbid cbid
    cbidpx callbidprice`),
  ask: names(`ask1545 ask askprice bestask offer bestoffer offerprice askpx askpx00 askeod closeask closeaskprice
    optionask callask callsask cask caskpx callaskprice`),
  'bid-size': names(`bidsize1545 bidsize bidsz bidsz00 bidqty bidquantity bestbidsize bidsizeeod closebidsize
    callbidsize cbidsize`),
  'ask-size': names(`asksize1545 asksize asksz asksz00 askqty askquantity offersize bestasksize bestoffersize
    asksizeeod closeasksize callasksize casksize`),
  sizes: names('csize callsize bidxasksize size'),
  'put-series': names('puts putsymbol posi'),
  'put-bid': names('putbid putsbid pbid pbidpx putbidprice'),
  'put-ask': names('putask putsask pask paskpx putaskprice'),
  'put-bid-size': names('putbidsize pbidsize'),
  'put-ask-size': names('putasksize pasksize'),
  'put-sizes': names('psize putsize'),
  at: names(`at quotedatetime quoteunixtime quotereadtime quotetimestamp quotetime timestamp datetime ordertime entrytime
    snapshottime tsrecv tsevent observedat asof updated time quotedate datadate tradedate date asofdate snapshotdate
    tdate`),
  'time-of-day': names(`quotetime time timeofday ordertime quotetimestamp timestamp entrytime snapshottime msofday
    timebarstart hour`),
  'underlying-bid': names('underlyingbid1545 underlyingbid underlyingbidprice underbid stockbid underlyingbideod'),
  'underlying-ask': names('underlyingask1545 underlyingask underlyingaskprice underask stockask underlyingaskeod'),
  'underlying-last': names('underlyinglast underlyinglastprice underlyingprice stockprice stockpriceclose'),
  'ms-since-open': names('mssinceopen'),
  side: names('side buysell action orderside bs direction'),
  limit: names('limit limitprice orderprice lmtprice limitpx orderpx price'),
  'order-type': names('ordertype ordtype pricetype type'),
  'away-bid': names('awaybid awaybestbid nbb nbbobid abbobid nationalbestbid'),
  'away-ask': names('awayask awayoffer awaybestoffer awaybestask nbo nbboask nbbooffer abboask nationalbestoffer'),
  'exchange-bid': names('exchangebid cboebid bbobid'),
  'exchange-ask': names('exchangeask exchangeoffer cboeask cboeoffer bboask'),
  close: names('previousclose prevclose priorclose prevdayclose close'),
  id: names('id orderid quoteid clordid'),
  type: names('type recordtype'),
  venue: names('venue'),
  phase: names('phase tradingphase marketphase'),
  state: names('state marketstate tradingstate'),
};

export type Field = keyof typeof COLUMN_NAMES;
export const FIELDS = Object.keys(COLUMN_NAMES) as Field[];

/** Which column, from 0, holds each field. */
export type Columns = Partial<Record<Field, number>>;

/** Where calls stand beside puts, the fields on the left are the call's. */
export const PUT_FIELDS = [
  ['series', 'put-series'],
  ['bid', 'put-bid'],
  ['ask', 'put-ask'],
  ['bid-size', 'put-bid-size'],
  ['ask-size', 'put-ask-size'],
  ['sizes', 'put-sizes'],
] as const;

export const QUOTE_NUMBERS: readonly Field[] = [
  'bid',
  'ask',
  'put-bid',
  'put-ask',
  'underlying-bid',
  'underlying-ask',
  'underlying-last',
];
export const ORDER_NUMBERS: readonly Field[] = [
  'limit',
  'away-bid',
  'away-ask',
  'exchange-bid',
  'exchange-ask',
  'close',
];
