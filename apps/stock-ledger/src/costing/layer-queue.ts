import { type Scaled, greatest, least, proportion } from '@tallyhouse/domain';
import { type Position, byPosition } from '../entry/entry';

/** What is left of one receipt. Its position is that of the entry that began it. */
export interface Layer extends Position {
  readonly units: Scaled;
  readonly value: Scaled;
}

/** What an entry took from one layer. A charge takes no units and a negative value. */
export interface Take {
  layer: number;
  units: Scaled;
  value: Scaled;
}

/** Stands for the layer of units that were issued while there was none. */
export const SHORTFALL = 0;

/** The stored layers that a queue has not read: those after one position, and up to another. */
export interface Gap {
  after: Position;
  upTo: Position;
}

/** A replay keeps this many layers of a product from one page to the next. */
const KEPT = 2000;

/**
 * As much of one product's layers as the entries in hand can touch, oldest first. Costing never waits for the
 * database, so `loadLayers` fills it beforehand. An emptied layer stays until it reaches the front, so that its stored
 * row is never taken for it again.
 */
export class LayerQueue {
  /** The entries that brought in the order of the supplier return being costed. */
  preferred: readonly Position[] = [];
  private head = 0;

  constructor(
    private layers: Layer[] = [],
    public gap: Gap | null = null,
  ) {}

  copy(): LayerQueue {
    return new LayerQueue(this.layers.slice(this.head), this.gap);
  }

  get front(): Layer | null {
    while (this.layers[this.head]?.units === 0n) this.head += 1;
    return this.layers[this.head] ?? null;
  }

  get newest(): Layer | null {
    if (!this.gap) while (this.layers.length > this.head && this.layers.at(-1)?.units === 0n) this.layers.pop();
    return this.layers.findLast(({ units }) => units > 0n) ?? null;
  }

  /** Its open layers in turn, as far as none is missing between them. */
  *inTurn(): Generator<Layer> {
    for (let i = this.head; i < this.layers.length; i++) {
      const layer = this.layers[i] as Layer;
      if (this.gap && byPosition(layer, this.gap.after) > 0) return;
      if (layer.units > 0n) yield layer;
    }
  }

  /** Whether it could issue so many units, and still know which layer is the oldest. */
  covers(units: Scaled): boolean {
    if (!this.gap) return true;
    let left = units;
    for (const layer of this.inTurn()) if ((left -= layer.units) < 0n) return true;
    return false;
  }

  isOpen(position: Position): boolean {
    return (this.layers[this.indexOf(position)]?.units ?? 0n) > 0n;
  }

  open(layer: Layer): void {
    this.layers.push(layer);
  }

  reset(layer: Layer | null): void {
    this.layers = layer ? [layer] : [];
    this.head = 0;
    this.gap = null;
  }

  /** Takes from the preferred layers as far as they go. */
  takePreferred(units: Scaled): Take[] {
    const taken: Take[] = [];
    let left = units;
    for (const position of this.preferred) {
      const i = left > 0n ? this.indexOf(position) : -1;
      if (!this.layers[i]?.units) continue;
      const take = this.takeAt(i, left);
      taken.push(take);
      left -= take.units;
    }
    return taken;
  }

  /** Adds to `taken`, and gives the units that it had no layer for. */
  takeOldest(units: Scaled, taken: Take[]): Scaled {
    let left = units;
    while (left > 0n && this.front) {
      const take = this.takeAt(this.head, left);
      taken.push(take);
      left -= take.units;
    }
    if (this.head > KEPT && this.head * 2 > this.layers.length) this.dropSpent();
    return left;
  }

  /** Shares an amount among the layers that hold the oldest `units`. A discount takes no layer below nothing. */
  charge(units: Scaled, amount: Scaled): Take[] {
    const taken: Take[] = [];
    let [unitsLeft, left] = [units, amount];
    for (let i = this.head; unitsLeft > 0n && i < this.layers.length; i++) {
      const layer = this.layers[i] as Layer;
      const part = least(unitsLeft, layer.units);
      if (part === 0n) continue;
      const share = greatest(proportion(left, part, unitsLeft), -greatest(layer.value, 0n));
      this.layers[i] = { ...layer, value: layer.value + share };
      taken.push({ layer: layer.id, units: 0n, value: -share });
      unitsLeft -= part;
      left -= share;
    }
    return taken;
  }

  /** Takes in stored layers from its gap. What it already has of one is newer, and stays. */
  include(stored: Layer[]): void {
    const missing = stored.filter((layer) => this.indexOf(layer) < 0);
    if (!missing.length) return;
    this.layers = this.layers.slice(this.head).concat(missing).sort(byPosition);
    this.head = 0;
  }

  /** Lets go of all but the oldest layers, if there are many. Every entry up to `saved` must have been written. */
  trim(saved: Position): void {
    if (this.layers.length - this.head <= 2 * KEPT) return;
    const kept: Layer[] = [];
    for (const layer of this.inTurn()) if (kept.push(layer) === KEPT) break;
    const after = kept.at(-1);
    this.layers = kept;
    this.head = 0;
    this.gap = after ? { after, upTo: saved } : null;
  }

  /** A layer's last unit takes all of its value. */
  private takeAt(i: number, wanted: Scaled): Take {
    const { at, id, units: held, value: worth } = this.layers[i] as Layer;
    const units = least(wanted, held);
    const value = units === held ? worth : proportion(worth, units, held);
    this.layers[i] = { at, id, units: held - units, value: worth - value };
    return { layer: id, units, value };
  }

  private dropSpent(): void {
    this.layers = this.layers.slice(this.head);
    this.head = 0;
  }

  private indexOf(position: Position): number {
    for (let [low, high] = [this.head, this.layers.length - 1]; low <= high;) {
      const middle = (low + high) >> 1;
      const order = byPosition(this.layers[middle] as Layer, position);
      if (order === 0) return middle;
      if (order < 0) low = middle + 1;
      else high = middle - 1;
    }
    return -1;
  }
}
