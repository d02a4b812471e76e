import {
  BUILD_OUTPUT_LINE,
  type Heading,
  type LedgerCommand,
  type LedgerLine,
  type Place,
  byProductLine,
} from '@tallyhouse/contracts';
import { type DocumentRef, type Instant, Refusal, type Scaled, invalid, kindOfDocument } from '@tallyhouse/domain';
import { Purpose, type Rule, StockType } from '../entry/codes';
import type { Entry } from '../entry/entry';
import type { Posting } from '../entry/entry.entity';
import { afterUse, usesReservation } from '../entry/fulfilment';
import type { Book } from './book';
import type { Posted } from './changes';
import type { Item } from './items';
import type { Movement, PostedEntry } from './product-stock';

/** What an entry is about: a line's product, somewhere. */
export type Subject = Pick<Entry, 'line' | 'product' | 'facility' | 'lot' | 'packing'>;

/** How an entry is shown and costed. */
export interface Treatment extends Partial<
  Pick<Entry, 'stockType' | 'amount' | 'allocated' | 'sources' | 'boughtOn' | 'share' | 'account' | 'feeds'>
> {
  updateType: number;
  rule: Rule;
}

/** One change of a balance, by a new entry or by taking back an old one. */
export interface Shift extends PostedEntry {
  item: Item;
  units: Scaled;
}

/** One operation in progress. The rules write through it, and the guards then look at all that it shifted. */
export class Action {
  readonly shifts: Shift[] = [];
  readonly entries: Entry[] = [];
  /** What a return takes back that no sale accounts for. */
  readonly unsold: Entry[] = [];
  /** Guards that a rule has left to be run once counts are restated. */
  readonly guards: (() => void)[] = [];
  /** For the verdict: whether a transfer still has goods in transit. */
  outstanding: boolean | undefined;

  constructor(
    readonly book: Book,
    readonly command: LedgerCommand,
    /** Empty where the operation has none. */
    readonly document: DocumentRef,
  ) {}

  /** When a step takes effect, if it may: not in a locked period, and not before the step that it follows. */
  dateOf({ document, at }: Pick<Heading, 'document' | 'at'>, follows = document): Instant {
    const date = at ?? this.book.start.now;
    this.requireOpenPeriod(date, 'posted');
    const steps = this.book.documents.postingsOf(follows).filter(({ posting }) => posting.purpose === Purpose.step);
    const earlier = steps.at(-1)?.posting;
    if (earlier && date < earlier.at) {
      throw invalid(
        `This step cannot be dated before the one that it follows: "${earlier.description}", at ${earlier.at}.`,
        'date',
      );
    }
    return date;
  }

  isLocked(at: Instant): boolean {
    return at <= this.book.days.lockedUntil;
  }

  requireOpenPeriod(at: Instant, done: string, path = 'date'): void {
    if (!this.isLocked(at)) return;
    const { start, days } = this.book;
    const reason = `The books are locked through ${start.lockedThrough}, so nothing dated ${days.calendar.dayOf(at)} can be ${done}.`;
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
    if (line < BUILD_OUTPUT_LINE) return `byProducts[${byProductLine(line)}].${field}`;
    if (line < 0) return field === 'lotId' ? 'lotIdToProduce' : field;
    return `${kindOfDocument(this.document) === 'build' ? 'components' : 'lines'}[${line}].${field}`;
  }

  post(heading: Heading, at: Instant, type: number, more: Partial<Pick<Posting, 'purpose' | 'sale'>> = {}): Posted {
    const { book } = this;
    const { document, description, details, order, party } = heading;
    const posting: Posting = {
      id: book.next('lastPosting'),
      document,
      type,
      at,
      committedAt: book.start.now,
      committedBy: this.command.user,
      purpose: more.purpose ?? Purpose.step,
      description,
      details,
      orderRef: order,
      sale: more.sale ?? null,
      party,
    };
    const posted = { posting, entries: [] };
    book.changes.postings.push(posting);
    book.documents.add(posted);
    return posted;
  }

  enter({ posting, entries }: Posted, subject: Subject, units: Scaled, treatment: Treatment): Entry {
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
      feeds: treatment.feeds ?? null,
      stockType: treatment.stockType ?? StockType.onHand,
      type: posting.type,
      updateType: treatment.updateType,
      overdrawn: false,
      floored: true,
      rule: treatment.rule,
      lot,
      packing,
      units,
      amount: treatment.amount ?? null,
      allocated: treatment.allocated ?? 0n,
      sources: treatment.sources ?? null,
      share: treatment.share ?? null,
      account: treatment.account ?? null,
      boughtOn: treatment.boughtOn ?? null,
    };
    entries.push(entry);
    this.entries.push(entry);
    book.changes.entries.push(entry);
    const stock = book.stockOf(product);
    if (entry.stockType === StockType.onHand && facility !== null) book.undo.push(stock.movements, entry as Movement);
    if (stock.lastMovedAt < entry.at) book.undo.set(stock, 'lastMovedAt', entry.at);
    this.shift(posting, entry, units);
    return entry;
  }

  /** The posting stays, and its entries count nowhere. */
  cancel({ posting, entries }: Posted): void {
    const { book, command } = this;
    for (const entry of entries) this.takeBack(posting, entry);
    book.undo.add(book.documents.canceled, posting.id);
    const row = { posting: posting.id, at: book.start.now, canceledBy: command.user };
    book.changes.canceled.push({ posting, entries, row });
  }

  /** Takes back one entry that the ledger made on its own account: a count's variance, or the opening of a case. */
  withdraw(posted: PostedEntry): void {
    this.takeBack(posted.posting, posted.entry);
    this.book.changes.withdrawn.push(posted);
  }

  private takeBack(posting: Posting, entry: Entry): void {
    if (entry.facility !== null) this.activePlace(entry.facility, 'id');
    this.book.undo.add(this.book.documents.gone, entry.id);
    this.shift(posting, entry, -entry.units);
  }

  private shift(posting: Posting, entry: Entry, units: Scaled): void {
    const { book } = this;
    const item = book.shift(entry, posting.document, units);
    if (!item) return;
    this.shifts.push({ posting, entry, item, units });
    if (posting.orderRef === null) return;
    const reserves = usesReservation(entry, posting);
    const own = book.stockOf(entry.product).commitments.of(posting.orderRef);
    const commitment = own.find((each) => each.reserves === reserves && each.ordered > 0n);
    if (commitment) book.commit(commitment, afterUse(commitment, entry, units));
  }
}
