import type { CostMethod, Opening, Tracking } from '@tallyhouse/contracts';
import type { Decimal, Packing, WeightUnit } from '@tallyhouse/domain';
import { StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

export const STATUSES = { PRODUCT_ACTIVE: 'Active', PRODUCT_INACTIVE: 'Inactive' } as const;

export interface CustomField {
  name: string;
  value: string;
}

/** Its id is its SKU. */
@Entity('product')
export class Product extends StoredDocument {
  @Column('text', { nullable: true }) title!: string | null;
  @Column('text', { nullable: true }) description!: string | null;
  @Column('text') status!: keyof typeof STATUSES;
  @Column('text', { nullable: true }) category!: string | null;
  @Column('text', { nullable: true }) manufacturer!: string | null;
  @Column('text', { nullable: true }) mfgProductId!: string | null;
  @Column('text', { nullable: true }) notes!: string | null;
  @Column('text') packing!: Packing;
  @Column('numeric', { nullable: true }) itemPrice!: Decimal | null;
  @Column('numeric', { nullable: true }) standardCost!: Decimal | null;
  /** That of its latest change of method, or else of its opening. */
  @Column('text') costMethod!: CostMethod;
  /** Null for a product that has only ever been at the average. */
  @Column('jsonb', { nullable: true }) opening!: Opening | null;
  @Column('numeric', { nullable: true }) weight!: Decimal | null;
  @Column('text') weightUnit!: WeightUnit;
  @Column('numeric', { nullable: true }) cbm!: Decimal | null;
  @Column('numeric', { nullable: true }) neq!: Decimal | null;
  /** Null: each location's own applies. */
  @Column('text', { nullable: true }) tracking!: Tracking | null;
  @Column('text', { array: true }) barcodes!: string[];
  @Column('jsonb') customFields!: CustomField[];
}
