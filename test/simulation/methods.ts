// The three costing methods, each written plainly and apart from the others and from the product. Money is in millionths.

export type Method = 'AVERAGE' | 'FIFO' | 'STANDARD';
type Fraction = [value: bigint, units: bigint];

export function divide(top: bigint, bottom: bigint): bigint {
  if (bottom < 0n) return divide(-top, -bottom);
  if (top < 0n) return -divide(-top, bottom);
  const [whole, twice] = [top / bottom, (top % bottom) * 2n];
  return twice > bottom || (twice === bottom && whole % 2n === 1n) ? whole + 1n : whole;
}

const times = ([value, per]: Fraction, units: bigint) => divide(value * units, per);

export interface Stock {
  units: bigint;
  value: bigint;
  /** The unit cost that another method takes over. */
  unitCost: Fraction;
  /** With no cost, the method finds one. Gives the cost that the goods came in at. */
  receive(units: bigint, cost: bigint | undefined, order?: string): bigint;
  issue(units: bigint, order?: string): bigint;
  setAverage(cost: bigint): void;
}

export class Average implements Stock {
  constructor(
    public units = 0n,
    public value = 0n,
    public unitCost: Fraction = [0n, 1n],
  ) {}

  receive(units: bigint, given: bigint | undefined) {
    const cost = given ?? times(this.unitCost, units);
    if (this.units < 0n && given !== undefined) this.unitCost = [cost, units];
    this.move(units, this.units < 0n ? times(this.unitCost, this.units + units) : this.value + cost);
    return cost;
  }

  issue(units: bigint) {
    const cost = times(this.unitCost, units);
    this.move(-units, this.value - cost);
    return cost;
  }

  setAverage(cost: bigint) {
    this.value = cost * this.units;
    this.unitCost = [cost, 1n];
  }

  private move(units: bigint, value: bigint) {
    this.units += units;
    this.value = value;
    if (this.units > 0n) this.unitCost = [value, this.units];
  }
}

export class Fifo implements Stock {
  layers: { units: bigint; value: bigint; order?: string }[] = [];
  /** Units that were issued while there were none, and what they were issued at. */
  private short = { units: 0n, value: 0n };

  constructor(
    units = 0n,
    value = 0n,
    private newest: Fraction = [0n, 1n],
  ) {
    if (units > 0n) this.layers = [{ units, value }];
    else this.short = { units: -units, value: -value };
  }

  get units() {
    return this.layers.reduce((all, { units }) => all + units, -this.short.units);
  }

  get value() {
    return this.layers.reduce((all, { value }) => all + value, -this.short.value);
  }

  get unitCost(): Fraction {
    return this.layers.length ? [this.value, this.units] : this.newest;
  }

  receive(units: bigint, given: bigint | undefined, order?: string) {
    const cost = given ?? times(this.newest, units);
    this.newest = [cost, units];
    const left = units - this.short.units;
    if (left > 0n) this.layers.push({ units: left, value: times(this.newest, left), order });
    this.short =
      left >= 0n
        ? { units: 0n, value: 0n }
        : { units: -left, value: divide(this.short.value * -left, this.short.units) };
    return cost;
  }

  issue(units: bigint, order?: string) {
    const named = this.layers.filter((layer) => order && layer.order === order);
    let [left, cost, last] = [units, 0n, this.newest];
    for (const layer of [...named, ...this.layers]) {
      const taken = left < layer.units ? left : layer.units;
      if (!taken) continue;
      const value = divide(layer.value * taken, layer.units);
      Object.assign(layer, { units: layer.units - taken, value: layer.value - value });
      [left, cost, last] = [left - taken, cost + value, [value, taken]];
    }
    this.layers = this.layers.filter((layer) => layer.units);
    const newest = this.layers.at(-1);
    if (named.length) this.newest = newest ? [newest.value, newest.units] : last;
    const guess = times(this.newest, left);
    this.short = { units: this.short.units + left, value: this.short.value + guess };
    return cost + guess;
  }

  setAverage(cost: bigint) {
    Object.assign(this, new Fifo(this.units, cost * this.units, [cost, 1n]));
  }
}

class Standard implements Stock {
  constructor(
    public units: bigint,
    private readonly standard: bigint,
  ) {}

  get value() {
    return this.units * this.standard;
  }

  get unitCost(): Fraction {
    return [this.standard, 1n];
  }

  receive(units: bigint) {
    this.units += units;
    return units * this.standard;
  }

  issue(units: bigint) {
    return -this.receive(-units);
  }

  setAverage() {}
}

export function changed(stock: Stock, method: Method, standard = 0n): Stock {
  if (method === 'STANDARD') return new Standard(stock.units, standard);
  if (method === 'AVERAGE') return new Average(stock.units, stock.value, stock.unitCost);
  return stock instanceof Fifo ? stock : new Fifo(stock.units, stock.value, stock.unitCost);
}
