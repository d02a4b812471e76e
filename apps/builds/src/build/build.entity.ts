import type { Day, Decimal, Instant, Packing } from '@tallyhouse/domain';
import { type Stamp, StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';
import type { Component } from '../bom/bom.entity';

export const STATUSES = {
  PRUN_CREATED: 'Draft',
  PRUN_STARTED: 'Started',
  PRUN_COMPLETED: 'Completed',
  PRUN_CANCELLED: 'Canceled',
} as const;

export interface ByProduct extends Component {
  /** In percent of the build's cost. */
  costShare: Decimal;
}

/** Some of a build's units, finished at one time. */
export interface Part {
  quantity: Decimal;
  lot: string | null;
  expiresOn: Day | null;
  madeOn: Day | null;
  serialNumbers: string[];
  laborCost: Decimal;
  overheadCost: Decimal;
  at: Instant;
  stamp: Stamp;
  /** It is what was left when the build was completed. */
  isRest: boolean;
}

/** A build that makes one product in one go, as all of 0.1.0's do. */
export const PLAIN = { disassemble: false, serialNumbers: [], byProducts: [], parts: [], unitsOut: {} };

export const titleOf = ({ id }: Build): string => `Build ${id}`;

@Entity('build')
export class Build extends StoredDocument {
  @Column('text') status!: keyof typeof STATUSES;
  @Column('text', { nullable: true }) description!: string | null;
  @Column('integer') product!: number;
  /** It consumes `product`, and its components come out. */
  @Column('boolean') disassemble!: boolean;
  /** Units, also where the output is packed in cases. */
  @Column('numeric') quantity!: Decimal;
  /** The yield, if one was recorded. */
  @Column('numeric', { nullable: true }) quantityProduced!: Decimal | null;
  /** Where the components come from, and with no `sublocation` where the output goes. */
  @Column('integer') facility!: number;
  @Column('integer', { nullable: true }) sublocation!: number | null;
  @Column('text') packing!: Packing;
  @Column('text', { nullable: true }) lot!: string | null;
  /** The lot with its prefix, for sorting. */
  @Column('text', { nullable: true }) lotLabel!: string | null;
  @Column('date', { nullable: true }) expiresOn!: Day | null;
  @Column('date', { nullable: true }) madeOn!: Day | null;
  /** Of the product: those that parts have made, and those planned. */
  @Column('jsonb') serialNumbers!: string[];
  @Column('jsonb') byProducts!: ByProduct[];
  /** Empty where it is finished in one go. */
  @Column('jsonb') parts!: Part[];
  /** By the ledger's line, what by-products and a disassembly's components have put into stock. */
  @Column('jsonb') unitsOut!: Record<number, Decimal>;
  /** Totals for the whole build. */
  @Column('jsonb') components!: Component[];
  @Column('integer', { array: true }) consumes!: number[];
  /** Whether the components came from the bill of materials, and so follow a change of product or quantity. */
  @Column('boolean') followsBom!: boolean;
  @Column('jsonb', { nullable: true }) bomAtStart!: Component[] | null;
  @Column('numeric') laborCost!: Decimal;
  @Column('numeric') overheadCost!: Decimal;
  @Column('timestamptz', { nullable: true }) startDateEstimated!: Instant | null;
  @Column('timestamptz', { nullable: true }) completeDateEstimated!: Instant | null;
  @Column('timestamptz', { nullable: true }) startDateActual!: Instant | null;
  @Column('timestamptz', { nullable: true }) completeDateActual!: Instant | null;
  @Column('timestamptz', { nullable: true }) cancelDate!: Instant | null;
  @Column('jsonb', { nullable: true }) started!: Stamp | null;
  @Column('jsonb', { nullable: true }) completed!: Stamp | null;
  @Column('jsonb', { nullable: true }) canceled!: Stamp | null;
}
