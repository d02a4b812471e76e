import type { CountScope } from '@tallyhouse/contracts';
import type { Decimal, DocumentRef, Instant, Packing } from '@tallyhouse/domain';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { CostShare } from '../costing/cost-share';
import type { Purpose, Rule, StockType } from './codes';

/** The entries of one action, all at one moment. */
@Entity('posting')
export class Posting {
  @PrimaryColumn('bigint') id!: number;
  @Column('text') document!: DocumentRef;
  @Column('smallint') type!: number;
  @Column('timestamptz') at!: Instant;
  @Column('timestamptz') committedAt!: Instant;
  @Column('integer') committedBy!: number;
  @Column('text') purpose!: Purpose;
  @Column('text') description!: string;
  @Column('text', { nullable: true }) details!: string | null;
  @Column('text', { nullable: true }) orderRef!: DocumentRef | null;
  /** The sale that a customer return reverses. */
  @Column('text', { nullable: true }) sale!: DocumentRef | null;
  @Column('integer', { nullable: true }) party!: number | null;
}

@Entity('entry')
export class EntryRow {
  @PrimaryColumn('bigint') id!: number;
  @Column('bigint') posting!: number;
  @Column('timestamptz') at!: Instant;
  @Column('integer') line!: number;
  @Column('integer') product!: number;
  /** Null, like `location`, on an average cost change. */
  @Column('integer', { nullable: true }) facility!: number | null;
  @Column('integer', { nullable: true }) location!: number | null;
  /** The product that this component goes into, or `FEEDS_SEVERAL`. A replay follows it. */
  @Column('integer', { nullable: true }) feeds!: number | null;
  @Column('smallint') stockType!: StockType;
  @Column('smallint') type!: number;
  @Column('smallint') updateType!: number;
  /** It took reserved stock, in a location that allows negative stock. */
  @Column('boolean') overdrawn!: boolean;
  /** No discount takes its cost below zero. Entries stored by 0.1.0 keep the cost that they had. */
  @Column('boolean') floored!: boolean;
  @Column('text') rule!: Rule;
  @Column('text') lot!: string;
  @Column('text') packing!: Packing;
  @Column('numeric') units!: Decimal;
  /** A purchase's price, what was paid for a supplier return, a gain's worth, a build's labour, the new average, or a standard. */
  @Column('numeric', { nullable: true }) amount!: Decimal | null;
  /** A purchase's or transfer's share of adjustments, or a build's overhead. */
  @Column('numeric') allocated!: Decimal;
  /** The entries that its cost comes from. */
  @Column('bigint', { array: true, nullable: true }) sources!: (number | string)[] | null;
  /** How much of their cost it takes. Null: all, or for a return as much per unit. */
  @Column('jsonb', { nullable: true }) share!: CostShare | null;
  /** For a gain or loss whose reason code has an account of its own. */
  @Column('text', { nullable: true }) account!: string | null;
  /** For a supplier return, the purchase order that it names. Under FIFO it takes that order's layers first. */
  @Column('text', { nullable: true }) boughtOn!: DocumentRef | null;
}

/** Derived: an entry's cost, and its product's state after it. */
@Entity('entry_cost')
export class EntryCostRow {
  @PrimaryColumn('integer') product!: number;
  @PrimaryColumn('timestamptz') at!: Instant;
  @PrimaryColumn('bigint') entry!: number;
  @Column('smallint') warnings!: number;
  @Column('numeric') cost!: Decimal;
  @Column('numeric') change!: Decimal;
  @Column('numeric') unitsAfter!: Decimal;
  @Column('numeric') valueAfter!: Decimal;
  /** A unit cost as a fraction: the standard, the newest layer's, or the last average while no units are held. */
  @Column('numeric', { nullable: true }) averageValue!: Decimal | null;
  @Column('numeric', { nullable: true }) averageUnits!: Decimal | null;
  /** JSON: what another method, or a late bill, adds to those. See `cost-detail.ts`. */
  @Column('text', { nullable: true }) detail!: string | null;
  /** These two repeat what `detail` says, for indexes: it began a FIFO layer, or took from these out of turn. */
  @Column('boolean') isLayer!: boolean;
  @Column('bigint', { array: true, nullable: true }) reached!: (number | string)[] | null;
}

@Entity('cancellation')
export class Cancellation {
  @PrimaryColumn('bigint') posting!: number;
  @Column('timestamptz') at!: Instant;
  @Column('integer') canceledBy!: number;
}

/** One entry that the ledger made on its own account, and has taken back. It counts nowhere, like a canceled one. */
@Entity('withdrawal')
export class Withdrawal {
  @PrimaryColumn('bigint') entry!: number;
  @Column('timestamptz') at!: Instant;
}

/** A price that holds from the date of its posting. */
export interface LatePriceRow extends Pick<PriceRevision, 'amount' | 'allocated'> {
  posting: number;
  at: Instant;
}

/** The table numbers its own rows, and an entry's newest revision holds. */
@Entity('price_revision')
export class PriceRevision {
  @PrimaryColumn('bigint') entry!: number;
  @Column('numeric', { nullable: true }) amount!: Decimal | null;
  @Column('numeric') allocated!: Decimal;
  /** The prices that replace that one, oldest first. */
  @Column('jsonb', { nullable: true }) late!: LatePriceRow[] | null;
  @Column('timestamptz') at!: Instant;
  @Column('integer') revisedBy!: number;
}

/** What was on hand at one moment, of one item or in total. It is kept even when the book agreed. */
@Entity('stock_count')
export class StockCount {
  @PrimaryColumn('bigint') posting!: number;
  @PrimaryColumn('integer') line!: number;
  @Column('text') document!: DocumentRef;
  @Column('timestamptz') at!: Instant;
  @Column('integer') product!: number;
  @Column('integer') facility!: number;
  @Column('text') lot!: string;
  @Column('text') packing!: Packing;
  @Column('numeric') units!: Decimal;
  /** Null where the line did not say. */
  @Column('text', { nullable: true }) scope!: CountScope | null;
  @Column('numeric', { nullable: true }) unitCost!: Decimal | null;
  /** It was dated by a day alone. */
  @Column('boolean') closesDay!: boolean;
  /** The account that its gains and losses get. */
  @Column('text', { nullable: true }) account!: string | null;
}

/** A line of a draft. The table numbers its own rows. */
@Entity('pending_entry')
export class PendingEntry {
  @PrimaryColumn('text') document!: DocumentRef;
  @Column('timestamptz') at!: Instant;
  @Column('integer') committedBy!: number;
  @Column('text') description!: string;
  @Column('text', { nullable: true }) details!: string | null;
  @Column('text', { nullable: true }) orderRef!: DocumentRef | null;
  @Column('integer', { nullable: true }) party!: number | null;
  @Column('integer') line!: number;
  @Column('integer') product!: number;
  @Column('integer') facility!: number;
  @Column('integer') location!: number;
  @Column('smallint') type!: number;
  @Column('smallint') updateType!: number;
  @Column('text') lot!: string;
  @Column('text') packing!: Packing;
  @Column('numeric') units!: Decimal;
}
