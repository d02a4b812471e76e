import { ONE, type Scaled, greatest, proportion } from '@tallyhouse/domain';
import { Warning } from '../entry/codes';
import type { Checkpoint, Costable, Costed, Pool } from './pool';

/** Standard cost: the value is always the units times the standard, whatever they cost. */
export class StandardPool implements Pool {
  readonly method = 'STANDARD';
  readonly hasCost = true;

  constructor(
    readonly units: Scaled,
    private readonly standard: Scaled,
    readonly value: Scaled = proportion(standard, units, ONE),
  ) {}

  worth(units: Scaled): Scaled {
    return proportion(this.standard, units, ONE);
  }

  estimate(units: Scaled): Scaled {
    return this.worth(units);
  }

  checkpoint(): Checkpoint {
    const { method, units, value } = this;
    return { method, units, value, lastCost: { value: this.standard, units: ONE }, front: null };
  }

  cost({ rule, units, amount, allocated }: Costable, carried: Scaled | null): Costed {
    if (rule === 'move') return { cost: this.worth(units) + allocated, change: 0n, warnings: 0, after: this };
    // It was accepted under another method, and a backdated change has since put a standard before it.
    if (rule === 'setAverage') return { cost: 0n, change: 0n, warnings: 0, after: this };
    const after = new StandardPool(this.units + units, this.standard);
    const change = after.value - this.value;
    if (rule !== 'purchase') {
      const warnings = units < 0n && after.units < 0n ? Warning.negative : 0;
      return { cost: carried ?? change, change, warnings, after };
    }
    if (amount !== null) return { cost: amount + allocated, change, warnings: 0, after };
    return { cost: greatest(change + allocated, 0n), change, warnings: Warning.purchasePrice, after };
  }
}
