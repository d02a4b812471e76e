import type { Heading, LedgerLine, Place } from '@tallyhouse/contracts';
import {
  type Day,
  type Instant,
  Refusal,
  type Scaled,
  entryOf,
  fold,
  groupBy,
  fromScaled,
  least,
  magnitude,
  toScaled,
  total,
  unitsPerCase,
} from '@tallyhouse/domain';
import { StockType, TransactionType, UpdateType } from '../entry/codes';
import { slotKey } from '../entry/entry';
import type { Action, Subject } from './action';
import { lotOf } from './lots.rules';
import type { Item } from './stock';

export interface Pick extends Subject {
  units: Scaled;
}

const NEVER = '9999';
const named = ({ lot, packing, sublocation }: LedgerLine): number =>
  Number(!!lot) + Number(!!packing) + Number(sublocation !== null);
const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

interface Dated {
  item: Item;
  expiresOn: Day;
  since: Instant;
}

/** Earliest expiry, then open stock before cases, then oldest. */
const byTurn = (a: Dated, b: Dated): number =>
  compareText(a.expiresOn, b.expiresOn) ||
  Number(!!a.item.packing) - Number(!!b.item.packing) ||
  compareText(a.since, b.since) ||
  a.item.id - b.item.id;

/**
 * Chooses the stock that outbound lines take, and posts the opening of any cases that this needs. `verb` completes
 * "Cannot ...". `except` is a facility not to take from.
 */
export function pickLines(
  action: Action,
  heading: Heading,
  at: Instant,
  from: Place,
  lines: LedgerLine[],
  verb: string,
  except?: number,
): Pick[] {
  const picker = new Picker(action, at, from, lines, verb, except);
  // A line that leaves things open must not take what a more exact line has named.
  const picks = lines.toSorted((a, b) => named(b) - named(a)).flatMap((line) => picker.pick(line));
  if (picker.opened.length) {
    const opening = action.post(
      { ...heading, order: null, description: `Case opened for: ${heading.description}` },
      at,
      TransactionType.transfer,
      { purpose: 'opening' },
    );
    for (const opened of picker.opened) {
      action.enter(opening, opened, -opened.units, { updateType: UpdateType.moved, rule: 'move' });
      action.enter(opening, { ...opened, packing: '' }, opened.units, { updateType: UpdateType.moved, rule: 'move' });
    }
  }
  return picks.sort((a, b) => a.line - b.line);
}

/** The items that suit a line, in the order of taking. Those before `next` are used up. */
interface Shelf {
  fitting: Item[];
  usable: Item[];
  next: number;
}

/** One product's items on hand. It is kept between lines, since a product may have thousands of serial numbers. */
interface Aisle {
  all: Item[];
  byLot?: Map<string, Item[]>;
  shelves: Map<string, Shelf>;
}

class Picker {
  readonly opened: Pick[] = [];
  private readonly taken = new Map<Item, Scaled>();
  private readonly aisles = new Map<number, Aisle>();
  private today: Day | undefined;

  constructor(
    private readonly action: Action,
    private readonly at: Instant,
    private readonly from: Place,
    private readonly lines: LedgerLine[],
    private readonly verb: string,
    private readonly except: number | undefined,
  ) {}

  pick(line: LedgerLine): Pick[] {
    const place = this.action.placeOf(line, this.from);
    const lot = line.lot && (this.action.book.stockOf(line.product).lots.get(fold(line.lot))?.lot ?? line.lot);
    const fits = (slot: { facility: number; lot: string; packing: string }): boolean =>
      (slot.facility === place.id || this.action.book.place(slot.facility).locationId === place.id) &&
      slot.facility !== this.except &&
      (!lot || slot.lot === lot) &&
      (!line.packing || slot.packing === line.packing);
    const shelf = this.shelfOf(line, place, lot, fits);
    const picks: Pick[] = [];
    let wanted = magnitude(toScaled(line.units));
    for (let item = shelf.usable[shelf.next]; item && wanted > 0n; item = shelf.usable[shelf.next]) {
      const units = least(wanted, this.free(item));
      if (units <= 0n) {
        shelf.next += 1;
        continue;
      }
      picks.push(this.take(line, item.packing && !line.packing ? this.open(line, item, units) : item, units));
      wanted -= units;
    }
    if (wanted === 0n) return picks;
    // A later count has already written these units off, and its correction will give them back.
    const counted = this.action.history.counts
      .get(line.product)
      ?.find((count) => count.at > this.at && fits(count) && count.packing === line.packing);
    if (!counted && !this.action.book.place(place.locationId).allowNegativeStock)
      throw this.shortage(line, place, lot, shelf);
    const slot = counted ?? { facility: place.id, lot: lotOf(this.action, line, this.at), packing: line.packing };
    const last = this.take(line, this.onHand(line.product, slot), wanted);
    const same = picks.find(
      (pick) => pick.facility === last.facility && pick.lot === last.lot && pick.packing === last.packing,
    );
    if (same) same.units += wanted;
    return same ? picks : [...picks, last];
  }

  private shelfOf(line: LedgerLine, place: Place, lot: string, fits: (item: Item) => boolean): Shelf {
    const { book } = this.action;
    const aisle = entryOf(this.aisles, line.product, () => ({
      all: [...book.stockOf(line.product).items.values()].filter(({ stockType }) => stockType === StockType.onHand),
      shelves: new Map(),
    }));
    return entryOf(aisle.shelves, slotKey({ facility: place.id, lot, packing: line.packing }), () => {
      const ofLot = lot ? (aisle.byLot ??= groupBy(aisle.all, (item) => item.lot)).get(lot) : aisle.all;
      const fitting = ofLot?.filter(fits) ?? [];
      const usable = fitting
        .filter((item) => item.facility === place.id || !book.place(item.facility).quarantine)
        .map((item) => this.dated(item))
        .filter(({ expiresOn }) => !!lot || !this.isPast(expiresOn))
        .sort(byTurn)
        .map(({ item }) => item);
      return { fitting, usable, next: 0 };
    });
  }

  private free(item: Item): Scaled {
    return item.units - (this.taken.get(item) ?? 0n);
  }

  private take({ line }: LedgerLine, item: Item, units: Scaled): Pick {
    this.taken.set(item, (this.taken.get(item) ?? 0n) + units);
    return { line, product: item.product, facility: item.facility, lot: item.lot, packing: item.packing, units };
  }

  /** Opens as few cases as give these units, and returns the open stock that they become. */
  private open(line: LedgerLine, cases: Item, units: Scaled): Item {
    const size = toScaled(unitsPerCase(cases.packing));
    const opened = this.take(line, cases, least(((units + size - 1n) / size) * size, this.free(cases)));
    const loose = this.onHand(cases.product, { ...cases, packing: '' });
    this.opened.push(opened);
    this.take(line, loose, -opened.units);
    this.aisles.delete(cases.product);
    return loose;
  }

  private onHand(
    product: number,
    { facility, lot, packing }: { facility: number; lot: string; packing: string },
  ): Item {
    return this.action.book.item({ product, facility, lot, packing, stockType: StockType.onHand, holder: '' });
  }

  private dated(item: Item): Dated {
    const known = item.lot ? this.action.book.stockOf(item.product).lots.get(fold(item.lot)) : undefined;
    return { item, expiresOn: known?.expiresOn ?? NEVER, since: known?.firstAt ?? item.since };
  }

  private isPast(day: Day): boolean {
    return day !== NEVER && day < (this.today ??= this.action.calendar.dayOf(this.at));
  }

  private shortage(line: LedgerLine, place: Place, lot: string, { fitting, usable }: Shelf): Refusal {
    const alike = this.lines.filter(
      (other) =>
        other.product === line.product &&
        other.packing === line.packing &&
        other.lot === line.lot &&
        other.sublocation === line.sublocation,
    );
    const asked = total(alike, ({ units }) => magnitude(toScaled(units)));
    const there = total(fitting, ({ units }) => units);
    const passedOver = there - total(usable, ({ units }) => units);
    const what = [
      this.action.book.skuOf(line.product),
      lot && `(lot ${lot})`,
      line.packing && `(in cases of ${line.packing})`,
    ]
      .filter(Boolean)
      .join(' ');
    const why =
      passedOver > 0n
        ? `, ${fromScaled(passedOver)} of them expired or in quarantine. Name the lot or sublocation to take those`
        : there >= asked
          ? ', and other lines take from them too'
          : '';
    const reason = `Cannot ${this.verb} ${fromScaled(asked)} of ${what} from ${place.name}: ${fromScaled(there)} on hand${why}.`;
    return new Refusal('INSUFFICIENT_STOCK', reason, this.action.pathOf(line, 'quantity'));
  }
}
