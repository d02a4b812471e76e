import type { PriceBreak } from '@tallyhouse/contracts';
import type { Decimal } from '@tallyhouse/domain';
import { StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

/** The terms on which one supplier sells one product. One that was removed stays, and is used again if it is set again. */
@Entity('supplier_price')
export class SupplierPrice extends StoredDocument {
  @Column('integer') product!: number;
  @Column('integer') supplier!: number;
  @Column('integer') rank!: number;
  @Column('text', { nullable: true }) supplierSku!: string | null;
  @Column('text', { nullable: true }) currency!: string | null;
  /** By rising quantity. */
  @Column('jsonb') priceBreaks!: PriceBreak[];
  @Column('numeric', { nullable: true }) minimumQuantity!: Decimal | null;
  @Column('numeric', { nullable: true }) multiple!: Decimal | null;
  @Column('integer', { nullable: true }) leadDays!: number | null;
  @Column('boolean') removed!: boolean;
}
