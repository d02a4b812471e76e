// Every restriction on the paperwork is here. Each names a case where no ledger could get at the truth, or where the
// manual does not say what is to happen. The few that are there for a limit of the ledger say so.
// All else may be entered in any order.

import { sum } from '../model';
import { type Paper, gives, moves, takes, touches } from './paper';
import {
  type Goods,
  type Lot,
  type Move,
  type Pile,
  type Shelf,
  fits,
  isPickable,
  pick,
  sameMoves,
  wordingOf,
} from './shelf';

const isTotalOf = (paper: Paper, pile: Pile) =>
  paper.counts.some(({ exact, found }) => !exact && found.size > 1 && found.has(pile));
const isSerial = (lot?: Lot) => !!lot && lot.expiry === undefined;

/**
 * No line can say "from the dock" or "open a case". So goods leave the dock only while no bin has their lot, and a case
 * is opened only when the books, too, have no loose units left.
 */
export function canBeWritten(load: Move[], shelf: Shelf) {
  return load.every(({ pile, units }) =>
    pile.spot.dock
      ? shelf.piles.every((other) => other === pile || !fits(wordingOf(pile), other) || !(other.units + other.missing))
      : units <= pile.units || !pile.missing,
  );
}

/**
 * A total does not say which pile is short. It is used unless something was stolen from another than the first in
 * picking order. That order is taken to be unknown between equals, and where quarantine has a part in it.
 */
export function totalTellsTheLoss(piles: Pile[]) {
  const stolen = piles.filter(({ missing }) => missing).map((pile) => ({ pile, units: pile.missing }));
  const held = piles.filter(({ units, missing }) => units + missing);
  if (!stolen.length || held.length === 1) return true;
  const loss = sum(stolen.map(({ units }) => units));
  return (
    !held.some(({ spot }) => spot.quarantine) &&
    [held, [...held].reverse()].every((order) =>
      sameMoves(
        pick(order, loss, (p) => p.units + p.missing),
        stolen,
      ),
    )
  );
}

/** Says which earlier papers a new one must wait for. */
export class Precedence {
  private readonly routes: { from: Pile; to: Pile; paper: Paper }[] = [];
  private readonly circles: { from: Pile; paper: Paper }[] = [];
  private readonly barred = new Map<Lot, Paper>();

  constructor(private readonly papers: Paper[]) {}

  /** A lot has one expiry date, so its papers wait while a receipt with a mistyped one stands. */
  bar(lot: Lot, cancellation: Paper) {
    this.barred.set(lot, cancellation);
  }

  /**
   * Goods went from A to B and back, and were then sold. With the sale entered first, the guard rightly refuses each
   * move for want of the other. So what leaves a pile after a round trip waits for the paper that began the trip.
   */
  carried(paper: Paper, load: Move[], arrivals: Move[]) {
    load.forEach(({ pile: from }, i) => {
      const to = arrivals[i]!.pile;
      this.routes.push({ from, to, paper });
      const leadsBack = new Set([to]);
      for (const pile of leadsBack) for (const route of this.routes) if (route.to === pile) leadsBack.add(route.from);
      this.circles.push(...this.routes.filter((route) => route.from === to && leadsBack.has(route.to)));
    });
  }

  order(paper: Paper) {
    const earlier = this.papers.filter((each) => !each.mistaken && !each.cancels);
    const counted = paper.counts.flatMap(({ found }) => [...found.keys()]);
    const piles = [...paper.moves.map(({ pile }) => pile), ...counted];
    const wait = (test: (other: Paper) => unknown) => paper.after.push(...earlier.filter(test));
    paper.after.push(...piles.flatMap(({ lot }) => (lot && this.barred.get(lot)) ?? []));
    paper.after.push(...this.circles.filter(({ from }) => takes(paper, from)).map((circle) => circle.paper));

    // Whether a case is opened depends on the loose units: it takes all their papers to know that they ran out, and
    // those that brought them to know that they did not. To leave the dock takes all papers of the lot there.
    const loose = paper.blurred.filter((pile) => !pile.cased);
    const ranOut = loose.filter((pile) => gives(paper, pile) || loose.some(({ spot }) => spot.dock));
    wait((other) => loose.some((pile) => gives(other, pile)) || ranOut.some((pile) => touches(other, pile)));
    // Papers with the same day alone take effect in the order of entry, so nothing of its day overtakes such a paper.
    wait(
      (other) =>
        other.time === paper.time &&
        other.blurred.some((b) => piles.some((p) => p.lot === b.lot && p.spot.location === b.spot.location)),
    );

    for (const { pile } of paper.moves.filter(({ units }) => units < 0)) {
      // Drawn on too early, the pile could be left without the stock of a paper that its supply is waiting for.
      wait((other) => other.blurred.length && gives(other, pile));
      // A LIMIT OF THE LEDGER: a total's loss passes over a pile that looks used up since, and is not shared out again
      // when a paper dated after it shows otherwise. So after a total, an issue waits for what replenished its pile.
      const total = earlier.find((other) => isTotalOf(other, pile));
      if (total) wait((other) => other.time >= total.time && gives(other, pile));
    }

    for (const pile of counted) {
      // A count by day alone that no entry precedes is an opening count, by the rules. A closing one must not pass for it.
      const first = earlier.find((other) => moves(other, pile));
      if (!paper.timed && first?.day === paper.day && !first.timed) paper.after.push(first);
      // A serial number is in stock once. After a count has found it, only its last move can still be entered.
      if (isSerial(pile.lot) && pile.units)
        paper.after.push(...earlier.filter((other) => other.moves.some((m) => m.pile.lot === pile.lot)).slice(0, -1));
    }
  }
}

/** What can be known from the papers that have been entered so far. */
export class Evidence {
  /** In the order of entry, without what has been canceled. */
  standing: Paper[] = [];
  private readonly done = new Set<Paper>();

  constructor(
    private readonly papers: Paper[],
    private readonly goods: Goods,
  ) {}

  add(paper: Paper) {
    this.done.add(paper);
    this.standing = paper.cancels ? this.standing.filter((each) => each !== paper.cancels) : [...this.standing, paper];
  }

  /** For a mistake that was refused, and its cancellation. */
  drop(paper: Paper) {
    this.done.add(paper);
  }

  /** A LIMIT OF THE LEDGER: an earlier total that is stated while the mistake stands would allow for it. */
  rulesOut(mistake: Paper) {
    return this.papers.some(
      (total) =>
        total.time < mistake.time &&
        mistake.moves.some(
          ({ pile, units }) =>
            units < 0 && isTotalOf(total, pile) && !(this.done.has(total) && this.isSettled([pile], mistake)),
        ),
    );
  }

  mayEnter(paper: Paper) {
    if (!paper.after.every((each) => this.done.has(each))) return false;
    const mistake = this.standing.find(({ mistaken }) => mistaken);
    // Two mistakes can each hold the stock that canceling the other needs.
    if (paper.mistaken) return !mistake;
    if (!this.isSettled(paper.blurred, paper)) return false;
    if (!mistake) return true;
    const spoiled = (pile: Pile) => touches(mistake, pile) || mistake.blurred.includes(pile);
    const serials = mistake.moves.map(({ pile }) => pile.lot).filter(isSerial);
    return (
      !paper.blurred.some(spoiled) &&
      !paper.counts.some(({ found }) => [...found].some(([{ lot }, units]) => units && serials.includes(lot))) &&
      // Stock that a mistake made up may be drawn on while receipts can replace it: a move might wait for the mistake.
      // Not so with cases, since the mistake would decide which of them are opened.
      paper.moves.every(
        ({ pile, units }) =>
          units > 0 ||
          !spoiled(pile) ||
          (!this.goods.cases && this.outstanding().every((p) => p.kind === 'receipt' || !gives(p, pile))),
      )
    );
  }

  /**
   * A line is left to the ledger only if the papers that are in lead to what was really taken: not, say, before the
   * receipt of its lot, or while the books still hold an earlier lot that was sold or stolen. Otherwise it names its
   * goods. The manual says neither whether a lot is good on its expiry date, nor from when a pile's age is reckoned,
   * so every reading must agree.
   */
  mayLeaveOpen(paper: Paper) {
    if (!paper.open) return false;
    const { wording, takes: taken } = paper.open;
    const known = new Set([...paper.open.candidates, ...this.standing.flatMap((p) => p.moves.map(({ pile }) => pile))]);
    const piles = [...known].filter(isPickable(wording, paper.day));
    if (!this.isSettled(piles, paper) || this.standing.some((p) => p.mistaken && p.blurred.length)) return false;
    if (!wording.lot && taken.some(({ pile }) => pile.lot?.expiry === paper.day)) return false;
    const books = new Map(piles.map((pile) => [pile, this.bookOf(pile, paper.time)]));
    const first = (pile: Pile) => books.get(pile)!.arrivals[0] ?? 0;
    const last = (pile: Pile) => books.get(pile)!.arrivals.at(-1) ?? 0;

    const bought = ({ lot }: Pile) =>
      Math.min(...this.standing.filter((p) => p.moves.some((m) => m.pile.lot === lot)).map((p) => p.time), paper.time);
    const isTaken = (pile: Pile) => taken.some((take) => take.pile === pile);
    const isEmptied = (pile: Pile) => taken.some((take) => take.pile === pile && take.units === books.get(pile)!.units);
    // The reading that is least kind: what was taken dates from its last arrival, and the rest from their first.
    const readings = [isTaken, isEmptied].flatMap((isYoung) => {
      const age = (pile: Pile) => (isYoung(pile) ? last(pile) : first(pile));
      return [(a: Pile, b: Pile) => age(a) - age(b), (a: Pile, b: Pile) => bought(a) - bought(b) || age(a) - age(b)];
    });
    // Loose units go before older cases, so where the packing is unknown, age decides nothing.
    if (this.goods.cases === 'ignored') readings.push(() => 0);
    const units = sum(taken.map((take) => take.units));
    return (
      taken.every(({ pile, units }) => books.get(pile)!.spare >= units) &&
      [piles, [...piles].reverse()].every((order) =>
        readings.every((older) =>
          sameMoves(
            pick(order, units, (pile) => books.get(pile)!.units, older),
            taken,
          ),
        ),
      )
    );
  }

  private outstanding() {
    return this.papers.filter((paper) => !this.done.has(paper) && !paper.mistaken);
  }

  /** Until the papers before a total are in and right, its variance is a guess, and so is each pile after it. */
  private isSettled(piles: Pile[], paper: Paper) {
    const wrong = [...this.outstanding(), ...this.standing.filter(({ mistaken }) => mistaken)];
    return this.standing.every(
      (count) =>
        count.time > paper.time ||
        count.counts.every(
          ({ exact, covers, found }) =>
            exact ||
            !piles.some(covers) ||
            !wrong.some(
              (other) =>
                other.time < count.time &&
                (other.moves.some(({ pile }) => covers(pile)) ||
                  ((other.lost !== 0 || other.mistaken) && [...found.keys()].some((pile) => touches(other, pile)))),
            ),
        ),
    );
  }

  /** A pile's units at a time, when they came, and how many of them no later paper has used. */
  private bookOf(pile: Pile, time: number) {
    const book = { units: 0, spare: 0, arrivals: [] as number[] };
    let balance = 0;
    for (const paper of this.standing.filter((each) => touches(each, pile)).sort((a, b) => a.time - b.time)) {
      const count = paper.counts.find(({ covers }) => covers(pile));
      const isLater = paper.time > time;
      if (isLater && count?.exact) break;
      const before = balance;
      balance += sum(paper.moves.filter((move) => move.pile === pile).map(({ units }) => units));
      if (count) balance = Math.min(count.found.get(pile) ?? 0, isLater ? balance : Infinity);
      if (isLater) book.spare = Math.min(book.spare, balance);
      else book.units = book.spare = balance;
      if (!isLater && balance > before) book.arrivals.push(paper.time);
    }
    return book;
  }
}
