// The rules of stock and cost, written plainly and apart from the product: everything is worked out afresh each time.

export type State = 'hand' | 'packed' | 'transit' | 'wip';

export interface Move {
  doc: string;
  time: number;
  product: string;
  place: string;
  state: State;
  units: number;
  /** `buy` has a price in millionths; `back` names its sale; `make` has extra costs; `set` has the new average. */
  how: 'shift' | 'out' | 'use' | 'buy' | 'find' | 'back' | 'make' | 'set';
  money?: bigint;
  sale?: string;
}

export interface Count {
  doc: string;
  time: number;
  /** For a count by day alone: its time if it closes that day. */
  closing?: number;
  product: string;
  place: string;
  units: number;
  /** What a gain is worth, per unit. */
  money?: bigint;
}

export interface Claim {
  order: string;
  product: string;
  place: string;
  units: number;
}

function divide(top: bigint, bottom: bigint): bigint {
  if (bottom < 0n) return divide(-top, -bottom);
  if (top < 0n) return -divide(-top, bottom);
  const [whole, twice] = [top / bottom, (top % bottom) * 2n];
  return twice > bottom || (twice === bottom && whole % 2n === 1n) ? whole + 1n : whole;
}

export const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);

type Item = { product: string; place: string };
const onHand = (item: Item) => (m: Move) =>
  m.product === item.product && m.place === item.place && m.state === 'hand' && m.how !== 'set';

/** All moves, with the variance that each count would have if it were committed last, and the book that it met. */
function restate(posted: Move[], counts: Count[]) {
  const moves = [...posted];
  const isPreceded = (count: Count) =>
    [...posted.filter(onHand(count)), ...counts].some(
      (other) => other.product === count.product && other.place === count.place && other.time < count.time,
    );
  const books = new Map<string, Item & { units: number }>();
  const placed = counts.map((count) => ({
    ...count,
    time: count.closing && isPreceded(count) ? count.closing : count.time,
  }));
  for (const count of placed.sort((a, b) => a.time - b.time)) {
    const before = sum(moves.filter((m) => onHand(count)(m) && m.time < count.time).map((m) => m.units));
    const units = count.units - before;
    books.set(count.doc, { ...count, units: before });
    if (units) moves.push({ ...count, state: 'hand', units, how: units < 0 ? 'out' : count.money ? 'buy' : 'find' });
  }
  return { moves, books };
}

export class Model {
  posted: Move[] = [];
  counts: Count[] = [];
  /** What was posted, and the counts' variances. */
  moves: Move[] = [];
  claims: Claim[] = [];
  /** The order that each shipment is for. */
  orders = new Map<string, string>();

  constructor(readonly mayGoNegative: string) {}

  units(product: string, place: string, state: State = 'hand', until = Infinity, moves = this.moves) {
    return sum(
      moves
        .filter((m) => m.product === product && m.place === place && m.state === state && m.time <= until)
        .map((m) => m.units),
    );
  }

  open(claim: Claim, moves = this.moves) {
    const used = moves.filter(
      (m) => this.orders.get(m.doc) === claim.order && m.product === claim.product && m.state === 'hand',
    );
    return Math.max(0, claim.units + sum(used.map((m) => m.units)));
  }

  /** Makes the change and returns true, or returns false if the guard should refuse it. */
  change(doc: string, added: Move[], { cancel = false, yields = false, counted = [] as Count[] } = {}) {
    const stays = (each: { doc: string }) => !cancel || each.doc !== doc;
    const posted = [...this.posted.filter(stays), ...added];
    const counts = [...this.counts.filter(stays), ...counted];
    const [was, next] = [restate(this.posted, this.counts), restate(posted, counts)];
    for (const [count, { place, units }] of next.books) {
      const before = was.books.get(count)?.units ?? units;
      if (place !== this.mayGoNegative && units < 0 && units < before) return false;
    }
    for (const { product, place } of [
      ...added,
      ...counted,
      ...[...this.posted, ...this.counts].filter((m) => !stays(m)),
    ]) {
      const after = this.units(product, place, 'hand', Infinity, next.moves);
      if (place === this.mayGoNegative || after >= this.units(product, place)) continue;
      const claims = yields ? this.claims.filter((c) => c.product === product && c.place === place) : [];
      const own = claims.find((c) => c.order === this.orders.get(doc));
      const isCovered = own && this.open(own) >= -sum(added.filter(onHand(own)).map((m) => m.units));
      const ahead = isCovered ? claims.slice(0, claims.indexOf(own)) : claims.filter((c) => c !== own);
      if (after < sum(ahead.map((c) => this.open(c)))) return false;
    }
    Object.assign(this, { posted, counts, moves: next.moves });
    return true;
  }

  /** Each product's value, and what each document's outbound and inbound goods cost, in millionths. */
  costs(until = Infinity) {
    const pools = new Map<string, { units: bigint; value: bigint; average: [bigint, bigint] }>();
    const issued = new Map<string, { units: bigint; cost: bigint }>();
    const spent = new Map<string, bigint>();
    const gained = new Map<string, bigint>();
    let inProgress = 0n;
    for (const m of this.moves.filter(({ time }) => time <= until).sort((a, b) => a.time - b.time)) {
      const pool = pools.get(m.product) ?? { units: 0n, value: 0n, average: [0n, 1n] as [bigint, bigint] };
      pools.set(m.product, pool);
      const units = BigInt(m.units);
      const atAverage = divide(pool.average[0] * units, pool.average[1]);
      if (m.how === 'shift') continue;
      if (m.how === 'set') {
        Object.assign(pool, { value: m.money! * pool.units, average: [m.money!, 1n] });
      } else if (m.how === 'out' || m.how === 'use') {
        const before = issued.get(`${m.doc} ${m.product}`) ?? { units: 0n, cost: 0n };
        issued.set(`${m.doc} ${m.product}`, { units: before.units - units, cost: before.cost - atAverage });
        spent.set(m.doc, (spent.get(m.doc) ?? 0n) - atAverage);
        if (m.how === 'use') inProgress -= atAverage;
        pool.value += atAverage;
      } else {
        const sale = issued.get(`${m.sale} ${m.product}`);
        if (m.how === 'make') inProgress -= spent.get(m.doc)!;
        const cost =
          m.how === 'make'
            ? spent.get(m.doc)! + m.money!
            : m.how === 'buy'
              ? m.money! * units
              : sale
                ? divide(sale.cost * units, sale.units)
                : atAverage;
        gained.set(m.doc, cost);
        if (pool.units < 0n && m.how !== 'find') pool.average = [cost, units];
        pool.value =
          pool.units < 0n ? divide(pool.average[0] * (pool.units + units), pool.average[1]) : pool.value + cost;
      }
      pool.units += units;
      if (pool.units > 0n) pool.average = [pool.value, pool.units];
    }
    return { values: new Map([...pools].map(([product, { value }]) => [product, value])), spent, gained, inProgress };
  }
}
