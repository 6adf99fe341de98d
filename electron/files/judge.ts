import { Engine } from '../../rules/engine.ts';
import type { Facts } from '../../rules/moment.ts';
import type { WhatIf } from '../../rules/records.ts';
import type { Instant } from '../../rules/time.ts';

/** The engine that knows what a desk knew at an instant. It gives the same one for as long as nothing changes. */
export type EngineAt = (at: Instant) => Engine;

type Supposed = Pick<Facts, 'relief' | 'shortSales' | 'eMiniShifts'>;

function joined(a: Supposed, b: Supposed): Supposed {
  return {
    relief: [...a.relief, ...b.relief],
    shortSales: [...a.shortSales, ...b.shortSales],
    eMiniShifts: [...a.eMiniShifts, ...b.eMiniShifts],
  };
}

/** Lays a run's what-ifs over a desk's history, which they never touch. */
export class Judge {
  readonly #deskAt: EngineAt;
  readonly #supposed: Supposed | undefined;
  readonly #layered = new WeakMap<Engine, Engine>();
  #last: { at: Instant; engine: Engine } | undefined;

  constructor(deskAt: EngineAt, supposed?: Supposed) {
    this.#deskAt = deskAt;
    this.#supposed = supposed;
  }

  engineAt(at: Instant): Engine {
    if (this.#last?.at !== at) this.#last = { at, engine: this.#layerOver(this.#deskAt(at)) };
    return this.#last.engine;
  }

  /** A judge that also knows the what-if. This one is unchanged, and can still explain the lines before it. */
  supposing(whatIf: WhatIf): Judge {
    const { rulebook } = this.#deskAt(whatIf.type === 'relief' ? whatIf.from : whatIf.at).facts;
    const { facts } = new Engine({ rulebook, ...this.#supposed }).supposing(whatIf);
    const { relief, shortSales, eMiniShifts } = facts;
    return new Judge(this.#deskAt, { relief, shortSales, eMiniShifts });
  }

  #layerOver(desk: Engine): Engine {
    if (!this.#supposed) return desk;
    const engine = this.#layered.get(desk) ?? new Engine({ ...desk.facts, ...joined(desk.facts, this.#supposed) });
    this.#layered.set(desk, engine);
    return engine;
  }
}
