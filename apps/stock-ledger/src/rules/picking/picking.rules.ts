import type { Heading, LedgerLine, Place } from '@tallyhouse/contracts';
import {
  type Instant,
  Refusal,
  type Scaled,
  entryOf,
  fromScaled,
  idOfDocument,
  least,
  magnitude,
  toScaled,
  total,
  unitsPerCase,
} from '@tallyhouse/domain';
import type { Action, Subject } from '../../book/action';
import type { Item } from '../../book/items';
import type { Spot } from '../../book/product-stock';
import { Purpose, TransactionType, UpdateType } from '../../entry/codes';
import { lotOf } from '../lots.rules';
import { Aisle, type Errand } from './aisle';
import type { Shelf } from './shelf';

export interface Pick extends Subject {
  units: Scaled;
}

/** It completes "Cannot ...". Only a loss does not yield to reservations. */
type Verb = 'ship' | 'pack' | 'send' | 'move' | 'consume' | 'remove';

export const exactness = ({ lot, packing, sublocation }: LedgerLine): number =>
  Number(!!lot) + Number(!!packing) + Number(sublocation !== null);

/** Chooses the stock that outbound lines take, and posts the opening of any cases that this needs. */
export function pickLines(
  action: Action,
  heading: Heading,
  at: Instant,
  from: Place,
  lines: LedgerLine[],
  verb: Verb,
  except?: number,
): Pick[] {
  const picker = new Picker(action, { at, from, order: heading.order, except }, lines, verb);
  // A line that leaves things open must not take what a more exact line has named.
  const picks = lines.toSorted((a, b) => exactness(b) - exactness(a)).flatMap((line) => picker.pick(line));
  openCases(action, heading, at, picker.casesToOpen());
  return picks.sort((a, b) => a.line - b.line);
}

export function openCases(action: Action, heading: Heading, at: Instant, cases: Pick[]): void {
  if (!cases.length) return;
  const { book } = action;
  const own = { ...heading, order: null, description: `Case opened for: ${heading.description}` };
  const posted = action.post(own, at, TransactionType.transfer, { purpose: Purpose.caseOpening });
  const { posting } = posted;
  const treatment = { updateType: UpdateType.moved, rule: 'move' } as const;
  for (const each of cases) {
    const closed = action.enter(posted, each, -each.units, treatment);
    const open = action.enter(posted, { ...each, packing: '' }, each.units, treatment);
    book.undo.push(book.stockOf(each.product).caseOpenings, [
      { posting, entry: closed },
      { posting, entry: open },
    ]);
  }
}

class Picker {
  private readonly opened: Pick[] = [];
  private readonly taken = new Map<Item, Scaled>();
  private readonly takenFor = new Map<Item, number>();
  private readonly aisles = new Map<number, Aisle>();

  constructor(
    private readonly action: Action,
    private readonly errand: Errand,
    private readonly lines: LedgerLine[],
    private readonly verb: Verb,
  ) {}

  pick(line: LedgerLine): Pick[] {
    const { book } = this.action;
    const place = this.action.placeOf(line, this.errand.from);
    const lot = book.stockOf(line.product).lot(line.lot)?.lot ?? line.lot;
    const named = { facility: place.id, lot, packing: line.packing };
    const aisle = this.aisleOf(line.product);
    const shelf = aisle.shelfFor(named);
    const picks = new Map<Item, Pick>();
    const add = (item: Item, units: Scaled): void => {
      const pick = this.take(line, item, units);
      if (picks.has(item)) pick.units += picks.get(item)?.units ?? 0n;
      picks.set(item, pick);
    };
    let wanted = magnitude(toScaled(line.units));
    for (const [pass, limit] of aisle.passes.entries()) {
      for (
        let next = shelf.next[pass] ?? 0, item = shelf.usableAt(next);
        item && wanted > 0n;
        item = shelf.usableAt(next)
      ) {
        const units = least(wanted, limit(item) - this.takenOf(item));
        if (units <= 0n) shelf.next[pass] = ++next;
        else add(item.packing && !line.packing ? this.open(line, item, units, aisle) : item, units);
        if (units > 0n) wanted -= units;
      }
    }
    if (wanted > 0n) {
      if (!book.place(place.locationId).allowNegativeStock) throw this.shortage(line, named, aisle, shelf);
      add(book.item(line.product, { ...named, lot: lotOf(this.action, line, place.id, this.errand.at) }), wanted);
    }
    return [...picks.values()];
  }

  /** Besides those that it chose, a late posting opens the cases whose units it took before anything else opened them. */
  casesToOpen(): Pick[] {
    const early = [...this.taken].flatMap(([item, units]) => {
      const openings = item.packing ? [] : (this.aisles.get(item.product)?.hindsight?.openingsFor(item, units) ?? []);
      return openings.map(([closed, open]) => {
        this.action.withdraw(closed);
        this.action.withdraw(open);
        const { product, facility, lot, packing } = closed.entry;
        return { line: this.takenFor.get(item) ?? 0, product, facility, lot, packing, units: open.entry.units };
      });
    });
    return [...early, ...this.opened];
  }

  private aisleOf(product: number): Aisle {
    return entryOf(this.aisles, product, () => {
      const { action, errand } = this;
      const { caseOpenings } = action.book.stockOf(product);
      const opensCases = !!caseOpenings.length && this.lines.some((line) => line.product === product && !line.packing);
      const aisle = new Aisle(action.book, product, errand, opensCases);
      const { reservations } = aisle;
      if (reservations && this.verb !== 'remove') action.guards.push(() => reservations.guard(action, errand.order));
      return aisle;
    });
  }

  private takenOf(item: Item): Scaled {
    return this.taken.get(item) ?? 0n;
  }

  private take({ line }: LedgerLine, item: Item, units: Scaled): Pick {
    this.taken.set(item, this.takenOf(item) + units);
    this.takenFor.set(item, line);
    return { line, product: item.product, facility: item.facility, lot: item.lot, packing: item.packing, units };
  }

  /** Opens as few cases as give these units, and returns the open stock that they become. */
  private open(line: LedgerLine, cases: Item, units: Scaled, aisle: Aisle): Item {
    const size = toScaled(unitsPerCase(cases.packing));
    const whole = ((units + size - 1n) / size) * size;
    const opened = this.take(line, cases, least(whole, aisle.canGive(cases) - this.takenOf(cases)));
    const loose = this.action.book.item(cases.product, { ...cases, packing: '' });
    this.opened.push(opened);
    this.take(line, loose, -opened.units);
    aisle.restock();
    return loose;
  }

  private shortage(
    line: LedgerLine,
    { facility, lot, packing }: Spot,
    aisle: Aisle,
    { fitting, usable }: Shelf,
  ): Refusal {
    const { book } = this.action;
    const alike = this.lines.filter(
      (other) =>
        other.product === line.product &&
        other.packing === line.packing &&
        other.lot === line.lot &&
        other.sublocation === line.sublocation,
    );
    const asked = total(alike, ({ units }) => magnitude(toScaled(units)));
    const there = total(fitting, (item) => aisle.canGive(item));
    const passedOver = there - total(usable, (item) => aisle.canGive(item));
    const count = fitting.map((item) => aisle.hindsight?.nextCount(item)).find(Boolean);
    const what = [book.skuOf(line.product), lot && `(lot ${lot})`, packing && `(in cases of ${packing})`];
    const when = count ? ` just before stock take ${idOfDocument(count.document)}` : '';
    const why =
      passedOver > 0n
        ? `, ${fromScaled(passedOver)} of them expired or in quarantine. Name the lot or sublocation to take those`
        : there >= asked
          ? ', and other lines take from them too'
          : when && '. Enter what came in first';
    const reason = `Cannot ${this.verb} ${fromScaled(asked)} of ${what.filter(Boolean).join(' ')} from ${book.place(facility).name}: ${fromScaled(there)} on hand${when}${why}.`;
    return new Refusal('INSUFFICIENT_STOCK', reason, this.action.pathOf(line, 'quantity'));
  }
}
