// The rules of stock and cost, written plainly and apart from the product: everything is worked out afresh each time.
import { Average, type Method, changed, divide } from './methods';

export type State = 'hand' | 'packed' | 'transit' | 'wip';

export interface Move {
  doc: string;
  time: number;
  product: string;
  place: string;
  state: State;
  units: number;
  /** `buy` has a price in millionths; `back` names its sale; `make` has extra costs; `set` has the new average, or a `method`. */
  how: 'shift' | 'out' | 'use' | 'buy' | 'find' | 'back' | 'make' | 'set';
  money?: bigint;
  sale?: string;
  method?: Method;
  /** The purchase order of a receipt, or of a supplier return, whose `money` is what was paid for a unit. */
  order?: string;
  /** On every purchase: the prices that were booked on dates of their own, oldest first. */
  late?: { time: number; money: bigint }[];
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

  openings = new Map<string, { method: Method; standard?: bigint }>();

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

  methodAt(product: string, time: number) {
    const changes = this.posted.filter((m) => m.product === product && m.method && m.time < time);
    return changes.sort((a, b) => a.time - b.time).at(-1)?.method ?? this.openings.get(product)!.method;
  }

  /** The books at a moment, had the late bills dated by then come in time. Money is in millionths. */
  private inTime(until: number, billed = until) {
    const stocks = new Map(
      [...this.openings].map(([product, { method, standard }]) => [product, changed(new Average(), method, standard)]),
    );
    const costs = new Map<Move, bigint>();
    const issued = new Map<string, { units: bigint; cost: bigint }>();
    const accounts = { workInProgress: 0n, priceVariance: 0n, buildVariance: 0n };
    for (const m of this.moves.filter(({ time }) => time <= until).sort((a, b) => a.time - b.time)) {
      const stock = stocks.get(m.product)!;
      const units = BigInt(m.units);
      if (m.how === 'shift') continue;
      if (m.how === 'set') {
        if (m.method) stocks.set(m.product, changed(stock, m.method, m.money));
        else stock.setAverage(m.money!);
      } else if (m.how === 'out' || m.how === 'use') {
        const cost = stock.issue(-units, m.order);
        issued.set(m.doc, { units: -units, cost });
        costs.set(m, -cost);
        if (m.how === 'use') accounts.workInProgress += cost;
        if (m.order) accounts.priceVariance += cost + m.money! * units;
      } else {
        const source = issued.get(m.sale ?? m.doc);
        const price = m.late?.findLast(({ time }) => time <= billed)?.money ?? m.money;
        const given = {
          make: () => source!.cost + m.money!,
          buy: () => price! * units,
          back: () => divide(source!.cost * units, source!.units),
          find: () => undefined,
        }[m.how]();
        const cost = stock.receive(units, given, m.order);
        costs.set(m, cost);
        if (m.how === 'make') accounts.workInProgress -= source!.cost;
        if (m.how === 'make') accounts.buildVariance += given! - cost;
        if (m.late) accounts.priceVariance += given! - cost;
      }
    }
    return { stocks, costs, accounts };
  }

  /** Each product's stock, and what each document's outbound and inbound goods cost on their own dates. */
  costs(until = Infinity) {
    const spent = new Map<string, bigint>();
    const gained = new Map<string, bigint>();
    const bills = this.moves.flatMap(({ late = [] }) => late.map(({ time }) => time)).sort((a, b) => a - b);
    for (const from of [-Infinity, ...bills]) {
      for (const [{ doc, time, units }, cost] of this.inTime(until, from).costs)
        if (time > from) (units < 0 ? spent : gained).set(doc, units < 0 ? -cost : cost);
    }
    return { ...this.inTime(until), spent, gained };
  }
}
