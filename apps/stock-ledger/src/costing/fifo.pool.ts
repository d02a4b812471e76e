import { ONE, type Scaled, greatest, least, present, proportion, total } from '@tallyhouse/domain';
import { Warning } from '../entry/codes';
import type { Position } from '../entry/entry';
import { type Layer, type LayerQueue, SHORTFALL } from './layer-queue';
import type { Checkpoint, Costable, Costed, Pool, UnitCost } from './pool';

const at = (cost: UnitCost | null, units: Scaled): Scaled => (cost ? proportion(cost.value, units, cost.units) : 0n);

/** First in, first out. Below zero it has no layers, and its value is what the missing units were issued at. */
export class FifoPool implements Pool {
  readonly method = 'FIFO';

  constructor(
    readonly units: Scaled,
    readonly value: Scaled,
    /** The newest layer's unit cost, or else the last one known. */
    private readonly lastCost: UnitCost | null,
    private readonly front: Layer | null,
  ) {}

  /** Makes all that is held one layer, begun by this entry. */
  static merged(
    entry: Position,
    units: Scaled,
    value: Scaled,
    lastCost: UnitCost | null,
    layers: LayerQueue,
  ): FifoPool {
    layers.reset(units > 0n ? { at: entry.at, id: entry.id, units, value } : null);
    return new FifoPool(units, value, lastCost, layers.front);
  }

  get hasCost(): boolean {
    return this.lastCost !== null;
  }

  worth(units: Scaled): Scaled {
    return at(this.units > 0n ? this : this.lastCost, units);
  }

  estimate(units: Scaled): Scaled {
    const { front } = this;
    if (units > 0n || !front) return at(this.lastCost, units);
    const first = least(-units, front.units);
    const rest = { units: this.units - front.units, value: this.value - front.value };
    return -at(front, first) + at(rest.units > 0n ? rest : this.lastCost, units + first);
  }

  checkpoint(): Checkpoint {
    const { method, units, value, lastCost, front } = this;
    return { method, units, value, lastCost, front };
  }

  cost(entry: Costable, carried: Scaled | null, layers: LayerQueue): Costed {
    const { units, amount, allocated } = entry;
    const noCost = this.hasCost ? 0 : Warning.averageCost;
    switch (entry.rule) {
      case 'move':
        return this.move(units, allocated, layers);
      case 'sale':
      case 'supplierReturn':
      case 'loss':
      case 'consume':
        return this.issue(-units, noCost, layers);
      case 'purchase': {
        if (amount !== null) return this.receive(entry, amount + allocated, 0, layers);
        const guess = greatest(at(this.lastCost, units) + allocated, 0n);
        return this.receive(entry, guess, Warning.purchasePrice | noCost, layers);
      }
      case 'customerReturn':
      case 'giveBack':
      case 'output':
      case 'gain': {
        const cost = carried ?? amount;
        return this.receive(entry, cost ?? at(this.lastCost, units), cost === null ? noCost : 0, layers);
      }
      case 'setAverage': {
        const average = { value: present(amount, 'a new average'), units: ONE };
        const after = FifoPool.merged(entry, this.units, at(average, this.units), average, layers);
        const change = after.value - this.value;
        return { cost: change, change, warnings: this.units === 0n ? Warning.zeroQuantity : 0, after };
      }
    }
  }

  /** A transfer's charges join the layers that are next to go. */
  private move(units: Scaled, charges: Scaled, layers: LayerQueue): Costed {
    const cost = this.worth(units) + charges;
    if (charges === 0n || this.units <= 0n) return { cost, change: 0n, warnings: 0, after: this };
    const taken = layers.charge(least(units < 0n ? -units : units, this.units), charges);
    const change = -total(taken, ({ value }) => value);
    const after = new FifoPool(this.units, this.value + change, this.lastCost, layers.front);
    return { cost, change, warnings: 0, after, taken, isOutOfTurn: true };
  }

  private issue(units: Scaled, warnings: number, layers: LayerQueue): Costed {
    const taken = layers.takePreferred(units);
    const isOutOfTurn = taken.length > 0;
    const missing = layers.takeOldest(units - total(taken, (take) => take.units), taken);
    const newest = isOutOfTurn ? (layers.newest ?? taken.at(-1)) : undefined;
    const lastCost = newest ? { value: newest.value, units: newest.units } : this.lastCost;
    if (missing > 0n) taken.push({ layer: SHORTFALL, units: missing, value: at(lastCost, missing) });
    const cost = -total(taken, ({ value }) => value);
    const after = new FifoPool(this.units - units, this.value + cost, lastCost, layers.front);
    return {
      cost,
      change: cost,
      warnings: missing > 0n ? warnings | Warning.negative : warnings,
      after,
      taken,
      isOutOfTurn,
    };
  }

  /** It covers a shortfall first, whose units were issued on a guess. */
  private receive({ at: date, id, units }: Costable, cost: Scaled, warnings: number, layers: LayerQueue): Costed {
    const unitCost = { value: cost, units };
    const held = this.units + units;
    const opened = this.units >= 0n ? unitCost : held > 0n ? { value: at(unitCost, held), units: held } : undefined;
    if (opened) layers.open({ at: date, id, units: opened.units, value: opened.value });
    const value = this.units >= 0n ? this.value + cost : (opened?.value ?? proportion(this.value, held, this.units));
    const change = value - this.value;
    const after = new FifoPool(held, value, unitCost, layers.front);
    return { cost, change, warnings: change === cost ? warnings : warnings | Warning.mismatch, after, opened };
  }
}
