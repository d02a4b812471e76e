import type { OrderType } from '@tallyhouse/contracts';
import type { Currency, Decimal, Instant, Rate, WeightUnit } from '@tallyhouse/domain';
import type { Charge, DocumentLine } from '@tallyhouse/lines';
import type { Stamp } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';
import { GoodsDocument } from '../goods/goods.entity';
import { shipmentDetails } from './shipment.details';

export const TYPES = {
  SALES_SHIPMENT: 'Sale',
  PURCHASE_SHIPMENT: 'Purchase',
  TRANSFER: 'Transfer',
  SALES_RETURN: 'Return',
  PURCHASE_RETURN: 'Supplier return',
} as const;
export type ShipmentType = keyof typeof TYPES;

export const STATUSES = {
  SHIPMENT_INPUT: 'Editable',
  SHIPMENT_PACKED: 'Packed',
  SHIPMENT_UNPACKED: 'Unpacked',
  SHIPMENT_SHIPPED: 'Shipped',
  SHIPMENT_DELIVERED: 'Received',
  SHIPMENT_CANCELLED: 'Canceled',
} as const;
export type ShipmentStatus = keyof typeof STATUSES;

export const PENDING = '##consolidationStatusPending';
export const EXCLUDED = '##consolidationStatusExcluded';
export const CONSOLIDATED = '##consolidationStatusConsolidated';
export const CONSOLIDATION = '##consolidationStatusConsolidation';
export const CONSOLIDATION_STATUSES = {
  [PENDING]: 'Pending',
  [EXCLUDED]: 'Excluded',
  [CONSOLIDATED]: 'Consolidated',
  [CONSOLIDATION]: 'Consolidation',
} as const;

/**
 * Shares are kept, not derived, so that a later change to a product's weight moves no cost. They are in the
 * company's currency, and absent means zero.
 */
export interface ShipmentLine extends DocumentLine {
  /** Only on a shipment in another currency: its amount in the company's. Null with no price, or no rate yet. */
  convertedAmount?: Decimal | null;
  allocatedAdjustments?: Decimal;
  allocatedMiscellaneous?: Decimal;
  /** Only on a line that came with no price: the order lines that gave it one. Until it is posted, it follows them. */
  pricedBy?: { orderLine: string; units: Decimal }[];
  /** It was entered as one with the line before it, and parted from that to take another of the order's prices. */
  splitOff?: true;
  /** On a pack job, the id of the order line that its goods were bought or sold on. */
  orderLine?: string | null | undefined;
  /** The id of that line's order, if it is a purchase order. */
  boughtOn?: string | undefined;
}

export interface Package {
  description: string | null;
  trackingCode: string | null;
  length: Decimal | null;
  width: Decimal | null;
  height: Decimal | null;
  dimensionUnit: string;
  weight: Decimal | null;
  weightUnit: WeightUnit;
}

/** One arrival of a transfer. */
export interface Receipt {
  /** Null until the ledger has dated it. */
  date: Instant | null;
  stamp: Stamp;
  items: { product: number; units: Decimal }[];
}

type StepName = 'pack' | 'packLastSublocation' | 'unpack' | 'ship' | 'receive' | 'cancel';

@Entity('shipment')
export class Shipment extends shipmentDetails.addedTo(GoodsDocument<ShipmentLine>) {
  @Column('text') type!: ShipmentType;
  @Column('text') status!: ShipmentStatus;
  @Column('text', { nullable: true }) orderId!: string | null;
  @Column('text', { nullable: true }) orderType!: OrderType | null;
  @Column('timestamptz', { nullable: true }) orderDate!: Instant | null;
  /** The id of the allocation whose pack job this is. */
  @Column('text', { nullable: true }) allocation!: string | null;
  /** The id of the customer return that this is a receipt of. */
  @Column('text', { nullable: true }) returnId!: string | null;
  @Column('text', { nullable: true }) saleShipment!: string | null;
  @Column('integer', { nullable: true }) party!: number | null;
  @Column('integer', { nullable: true }) origin!: number | null;
  @Column('integer', { nullable: true }) destination!: number | null;
  @Column('integer', { nullable: true }) carrier!: number | null;
  /** Null: the company's. */
  @Column('text', { nullable: true }) currency!: Currency | null;
  /** Its own, or the table's once it has been posted. */
  @Column('numeric', { nullable: true }) exchangeRate!: Rate | null;
  @Column('jsonb') packages!: Package[];
  @Column('jsonb') adjustments!: Charge[];
  @Column('jsonb') miscellaneousCharges!: Charge[];
  @Column('timestamptz', { nullable: true }) shipDateEstimated!: Instant | null;
  @Column('timestamptz', { nullable: true }) receiveDateEstimated!: Instant | null;
  @Column('timestamptz', { nullable: true }) packedAt!: Instant | null;
  /** When the packed goods last changed place: at packing, or when they were moved. */
  @Column('timestamptz', { nullable: true }) placedAt!: Instant | null;
  @Column('integer', { nullable: true }) packedIn!: number | null;
  @Column('timestamptz', { nullable: true }) shippedAt!: Instant | null;
  @Column('timestamptz', { nullable: true }) receivedAt!: Instant | null;
  @Column('jsonb') receipts!: Receipt[];
  @Column('jsonb') stamps!: Partial<Record<StepName, Stamp>>;
  @Column('text') consolidationStatus!: keyof typeof CONSOLIDATION_STATUSES;
  @Column('text', { nullable: true }) consolidatedInto!: string | null;
}
