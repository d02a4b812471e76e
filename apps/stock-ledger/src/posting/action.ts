import type { Heading, LedgerCommand, LedgerLine, Place } from '@tallyhouse/contracts';
import {
  Calendar,
  type DocumentRef,
  type Instant,
  Refusal,
  type Scaled,
  entryOf,
  invalid,
  kindOfDocument,
} from '@tallyhouse/domain';
import { type Rule, StockType } from '../entry/codes';
import type { Entry } from '../entry/entry';
import type { Posting } from '../entry/entry.entity';
import type { Book, Posted } from './book';
import { usesReservation } from './fulfilment';
import type { History } from './history';
import type { Item } from './stock';

/** What an entry is about: a line's product, somewhere. */
export type Subject = Pick<Entry, 'line' | 'product' | 'facility' | 'lot' | 'packing'>;

export interface Movement extends Partial<Pick<Entry, 'stockType' | 'amount' | 'allocated' | 'sources' | 'feeds'>> {
  updateType: number;
  rule: Rule;
}

/** One change of a balance, by a new entry or by the cancellation of an old one. */
export interface Shift {
  entry: Entry;
  item: Item;
  units: Scaled;
  order: DocumentRef | null;
}

/** One operation in progress. The rules write through it, and the guard then looks at all that it shifted. */
export class Action {
  readonly shifts: Shift[] = [];
  /** For the verdict: whether a transfer still has goods in transit. */
  outstanding: boolean | undefined;

  constructor(
    readonly book: Book,
    readonly history: History,
    readonly command: LedgerCommand,
  ) {}

  get calendar(): Calendar {
    return new Calendar(this.command.timeZone);
  }

  /** When a step takes effect, if it may: not in a locked period, and not before the step that it follows. */
  dateOf({ document, at }: Heading, follows = document): Instant {
    const date = at ?? this.book.opening.now;
    this.requireOpenPeriod(date, 'posted');
    const earlier = this.history.postingsOf(follows).findLast(({ posting }) => posting.purpose === 'step')?.posting;
    if (earlier && date < earlier.at) {
      throw invalid(
        `This step cannot be dated before the one that it follows: "${earlier.description}", at ${earlier.at}.`,
        'date',
      );
    }
    return date;
  }

  requireOpenPeriod(at: Instant, done: string, path = 'date'): void {
    const { lockedUntil, lockedThrough } = this.book.opening;
    if (lockedUntil === null || at > lockedUntil) return;
    const reason = `The books are locked through ${lockedThrough}, so nothing dated ${this.calendar.dayOf(at)} can be ${done}.`;
    throw new Refusal('PERIOD_LOCKED', reason, path);
  }

  activePlace(id: number, path: string | null = null): Place {
    const place = this.book.place(id);
    const inactive = [place, this.book.place(place.locationId)].find(({ active }) => !active);
    if (inactive)
      throw new Refusal(
        'FACILITY_INACTIVE',
        `${inactive.name} is inactive, and takes no postings. Reactivate it, or use another.`,
        path,
      );
    return place;
  }

  /** The bin that a line names, which must be in the operation's facility, or else that facility. */
  placeOf(line: LedgerLine, facility: Place): Place {
    if (line.sublocation === null || line.sublocation === facility.id) return facility;
    const path = this.pathOf(line, 'sublocation');
    const place = this.activePlace(line.sublocation, path);
    if (place.locationId !== facility.id || place.transit)
      throw invalid(`${place.name} is not a sublocation of ${facility.name}.`, path);
    return place;
  }

  pathOf({ line }: { line: number }, field: string): string {
    if (line < 0) return field === 'lotId' ? 'lotIdToProduce' : field;
    const isBuild = this.command.operations.some(
      (each) => 'document' in each && kindOfDocument(each.document) === 'build',
    );
    return `${isBuild ? 'components' : 'lines'}[${line}].${field}`;
  }

  post(heading: Heading, at: Instant, type: number, more: Partial<Pick<Posting, 'purpose' | 'sale'>> = {}): Posted {
    const { book } = this;
    const { document, description, details, order, party } = heading;
    const posting: Posting = {
      id: book.next('lastPosting'),
      document,
      type,
      at,
      committedAt: book.opening.now,
      committedBy: this.command.user,
      purpose: more.purpose ?? 'step',
      description,
      details,
      orderRef: order,
      sale: more.sale ?? null,
      party,
    };
    const posted = { posting, entries: [] };
    book.changes.postings.push(posting);
    book.touched.add(document);
    this.history.postingsOf(document).push(posted);
    if (posting.sale) {
      book.touched.add(posting.sale);
      entryOf(this.history.returns, posting.sale, () => []).push(posted);
    }
    return posted;
  }

  enter({ posting, entries }: Posted, subject: Subject, units: Scaled, movement: Movement): Entry {
    const { book } = this;
    const { line, product, facility, lot, packing } = subject;
    const entry: Entry = {
      id: book.next('lastEntry'),
      posting: posting.id,
      at: posting.at,
      line,
      product,
      facility,
      location: facility === null ? null : book.place(facility).locationId,
      feeds: movement.feeds ?? null,
      stockType: movement.stockType ?? StockType.onHand,
      type: posting.type,
      updateType: movement.updateType,
      overdrawn: false,
      rule: movement.rule,
      lot,
      packing,
      units,
      amount: movement.amount ?? null,
      allocated: movement.allocated ?? 0n,
      sources: movement.sources ?? null,
    };
    entries.push(entry);
    book.changes.entries.push(entry);
    this.shift(entry, posting, units);
    return entry;
  }

  shift(entry: Entry, { document, orderRef }: Posting, units: Scaled): void {
    const item = this.book.shift(entry, document, units);
    if (!item) return;
    this.shifts.push({ entry, item, units, order: orderRef });
    const reserves = orderRef === null ? null : usesReservation(entry);
    if (reserves === null) return;
    const commitment = this.book
      .stockOf(entry.product)
      .commitments.find((each) => each.document === orderRef && each.reserves === reserves && each.ordered > 0n);
    if (commitment) this.book.commit(commitment, { fulfilled: commitment.fulfilled + (reserves ? -units : units) });
  }
}
