import type { Decimal } from '@tallyhouse/domain';
import { type Stamp, StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

export interface ShippingAddress {
  lines: string[];
  countryCode: string;
  suburb?: string | null | undefined;
  state?: string | null | undefined;
  postalCode?: string | null | undefined;
  contactPerson?: { name?: string | null | undefined; email?: string | null | undefined } | null | undefined;
}

export interface AllocationLine {
  /** Unique among the lines of all allocations. */
  id: string;
  /** The return line that it holds a part of. */
  lineItem: string;
  quantity: Decimal;
}

/** `from` and `to` are allocation lines. Null is the part of the return line that is not allocated. */
export interface Move {
  from: string | null;
  to: string | null;
  quantity: Decimal;
  reason: string;
  made: Stamp;
}

@Entity('allocation')
export class Allocation extends StoredDocument {
  @Column('text', { nullable: true }) name!: string | null;
  @Column('text') method!: string;
  @Column('text', { nullable: true }) serviceCode!: string | null;
  @Column('integer') location!: number;
  @Column('jsonb', { nullable: true }) shippingAddress!: ShippingAddress | null;
  /** The supplier return, which its first line decides. */
  @Column('text', { nullable: true }) source!: string | null;
  @Column('jsonb') lines!: AllocationLine[];
  @Column('text', { array: true }) lineIds!: string[];
  @Column('jsonb') moves!: Move[];
}

export const ALLOCATION_LINE = { typename: 'AllocationLineItem', kind: 'allocationlineitem' };
