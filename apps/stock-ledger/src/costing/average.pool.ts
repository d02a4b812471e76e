import { ONE, type Scaled, greatest, present, proportion } from '@tallyhouse/domain';
import { Warning } from '../entry/codes';
import type { Checkpoint, Costable, Costed, Pool, UnitCost } from './pool';

/** The moving average. */
export class AveragePool implements Pool {
  readonly method = 'AVERAGE';
  private readonly lastCost: UnitCost | null;

  constructor(
    readonly units: Scaled,
    readonly value: Scaled,
    lastCost: UnitCost | null,
  ) {
    this.lastCost = units > 0n ? null : lastCost;
  }

  private get average(): UnitCost | null {
    return this.units > 0n ? this : this.lastCost;
  }

  get hasCost(): boolean {
    return this.average !== null;
  }

  worth(units: Scaled): Scaled {
    const { average } = this;
    return average ? proportion(average.value, units, average.units) : 0n;
  }

  estimate(units: Scaled): Scaled {
    return this.worth(units);
  }

  checkpoint(): Checkpoint {
    return { method: this.method, units: this.units, value: this.value, lastCost: this.lastCost, front: null };
  }

  cost({ rule, units, amount, allocated, floored }: Costable, carried: Scaled | null): Costed {
    const noAverage = this.hasCost ? 0 : Warning.averageCost;
    switch (rule) {
      case 'move':
        return this.move(units, allocated);
      case 'sale':
      case 'supplierReturn':
      case 'loss':
      case 'consume':
        return this.issue(units, noAverage);
      case 'purchase': {
        if (amount !== null) return this.receive(units, amount + allocated, 0);
        const guess = this.worth(units) + allocated;
        return this.receive(units, floored ? greatest(guess, 0n) : guess, Warning.purchasePrice | noAverage);
      }
      case 'customerReturn':
      case 'giveBack':
      case 'output':
      case 'gain': {
        const cost = carried ?? amount;
        if (cost !== null) return this.receive(units, cost, 0);
        return this.receive(units, this.worth(units), noAverage, this.average);
      }
      case 'setAverage':
        return this.setAverage(present(amount, 'a new average'));
    }
  }

  /** Charges join the value of what is held, and a discount takes off no more than that. */
  private move(units: Scaled, charges: Scaled): Costed {
    const cost = this.worth(units) + charges;
    if (charges === 0n || this.units <= 0n) return { cost, change: 0n, warnings: 0, after: this };
    const change = charges > 0n ? charges : greatest(charges, -greatest(this.value, 0n));
    return { cost, change, warnings: 0, after: new AveragePool(this.units, this.value + change, null) };
  }

  private issue(units: Scaled, warnings: number): Costed {
    const cost = this.worth(units);
    const after = new AveragePool(this.units + units, this.value + cost, this.average);
    return { cost, change: cost, warnings: after.units < 0n ? warnings | Warning.negative : warnings, after };
  }

  /** `unitCost` is given where `cost` is already a rounding of it. */
  private receive(units: Scaled, cost: Scaled, warnings: number, unitCost: UnitCost | null = null): Costed {
    const held = this.units + units;
    if (this.units >= 0n)
      return { cost, change: cost, warnings, after: new AveragePool(held, this.value + cost, null) };
    const average = unitCost ?? { value: cost, units };
    const after = new AveragePool(held, proportion(average.value, held, average.units), average);
    const change = after.value - this.value;
    return { cost, change, warnings: change === cost ? warnings : warnings | Warning.mismatch, after };
  }

  private setAverage(value: Scaled): Costed {
    const after = new AveragePool(this.units, proportion(value, this.units, ONE), { value, units: ONE });
    const change = after.value - this.value;
    return { cost: change, change, warnings: this.units === 0n ? Warning.zeroQuantity : 0, after };
  }
}
