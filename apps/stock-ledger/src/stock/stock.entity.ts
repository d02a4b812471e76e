import type { Place } from '@tallyhouse/contracts';
import type { Day, Decimal, DocumentRef, Instant, Packing } from '@tallyhouse/domain';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { StockType } from '../entry/codes';

/** Derived: the sum of one item's live entries. An item at zero has no row. */
@Entity('balance')
export class BalanceRow {
  /** The entry that began it. */
  @PrimaryColumn('bigint') id!: number;
  @Column('integer') product!: number;
  @Column('integer') facility!: number;
  @Column('integer') location!: number;
  @Column('smallint') stockType!: StockType;
  @Column('text') lot!: string;
  @Column('text') packing!: Packing;
  /** The document that packed, sent or consumed it. Empty for stock on hand. */
  @Column('text') holder!: DocumentRef;
  @Column('numeric') units!: Decimal;
  @Column('timestamptz') since!: Instant;
}

@Entity('lot')
export class Lot {
  @PrimaryColumn('integer') product!: number;
  /** The lot as it is compared. */
  @PrimaryColumn('text') key!: string;
  /** The lot as it was first spelled, and as entries hold it. */
  @Column('text') lot!: string;
  @Column('date', { nullable: true }) expiresOn!: Day | null;
  @Column('date', { nullable: true }) madeOn!: Day | null;
  @Column('timestamptz') firstAt!: Instant;
  /** It came in as a serial number. */
  @Column('boolean') serial!: boolean;
  /** The standing documents that stated each date. With none, the date binds nothing. */
  @Column('text', { array: true }) expiryStatedBy!: DocumentRef[];
  @Column('text', { array: true }) madeStatedBy!: DocumentRef[];
}

/** The part of a reservation that names a lot, by its key, or a quarantine sublocation, or both. */
export interface NamedClaim {
  lot: string;
  facility: number | null;
  ordered: Decimal;
  taken: Decimal;
}

/** What one order or allocation reserves, or has on order, of one product. Ids are the order of claim. */
@Entity('commitment')
export class CommitmentRow {
  @PrimaryColumn('bigint') id!: number;
  @Column('text') document!: DocumentRef;
  @Column('text', { nullable: true }) orderType!: string | null;
  @Column('boolean') reserves!: boolean;
  @Column('integer') product!: number;
  @Column('integer') location!: number;
  @Column('text') packing!: Packing;
  @Column('numeric') ordered!: Decimal;
  @Column('numeric') fulfilled!: Decimal;
  @Column('jsonb', { nullable: true }) named!: NamedClaim[] | null;
}

/** A facility's rules. They change in order with the postings, which a copy fed by events could not promise. */
@Entity('place')
export class PlaceRow implements Place {
  @PrimaryColumn('integer') id!: number;
  @Column('integer') locationId!: number;
  @Column('text') name!: string;
  @Column('boolean') transit!: boolean;
  @Column('boolean') active!: boolean;
  @Column('boolean') allowNegativeStock!: boolean;
  @Column('text') tracking!: Place['tracking'];
  @Column('boolean') quarantine!: boolean;
  @Column('bigint') revision!: number;
}
