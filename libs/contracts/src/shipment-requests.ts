import type { Decimal, Packing } from '@tallyhouse/domain';
import { z } from 'zod';
import { addressSchema } from './directory';
import { question } from './services';
import { delegationTopic } from './steps';
import { internalTopic } from './topic';

const key = z.int();

const line = z.object({
  product: key,
  quantity: z.string(),
  unitPrice: z.string().nullable(),
  packing: z.string(),
  lot: z.string(),
  expiresOn: z.iso.date().nullable(),
  madeOn: z.iso.date().nullable(),
  sublocation: key.nullable(),
});

const requestSchema = z.discriminatedUnion('kind', [
  /** Makes and receives a `SALES_RETURN` shipment per receipt. The verdict lists them in the same order. */
  z.object({
    kind: z.literal('receiveReturn'),
    returnId: z.string(),
    customer: key.nullable(),
    order: z.string().nullable(),
    location: key,
    at: z.string().nullable(),
    /** Unset: the company's currency, and the table's rate. */
    currency: z.string().nullish(),
    exchangeRate: z.string().nullish(),
    receipts: z.array(z.object({ sale: z.string().nullable(), lines: z.array(line) })),
  }),
  /** Makes a quick transfer per move. */
  z.object({
    kind: z.literal('sortReturn'),
    returnId: z.string(),
    moves: z.array(z.object({ origin: key, destination: key, lines: z.array(line) })),
  }),
  /** Brings each allocation's reservation and pack job into line, in order. With no lines it has neither. */
  z.object({
    kind: z.literal('setPackJobs'),
    supplier: key,
    jobs: z.array(
      z.object({
        allocation: z.string(),
        origin: key,
        address: addressSchema.nullable(),
        notes: z.string(),
        /** `orderLine` is the order line that named the product. */
        lines: z.array(line.extend({ orderLine: z.string().nullish() })),
      }),
    ),
  }),
  /** Cancels the pack jobs that have not shipped, and releases the reservations. With no `at`, that is dated now. */
  z.object({ kind: z.literal('cancelPackJobs'), allocations: z.array(z.string()), at: z.string().nullish() }),
]);

export type ShipmentRequest = z.infer<typeof requestSchema>;
export type ShipmentRequestOf<Kind extends ShipmentRequest['kind']> = Extract<ShipmentRequest, { kind: Kind }>;

export const shipmentRequestsTopic = delegationTopic(
  'shipment-requests',
  'Steps of returns that shipments carry out, each whole or not at all.',
  requestSchema,
);

const canceledReceiptSchema = z.object({ returnId: z.string(), shipment: z.string(), user: key });
export type CanceledReceipt = z.infer<typeof canceledReceiptSchema>;

export const canceledReceiptsTopic = internalTopic(
  'canceled-receipts',
  'Shipments of customer returns that were canceled.',
  canceledReceiptSchema,
);

/** Answered by shipments. */
export const canceledReceiptsQuestion = question<{ returns: string[] }, CanceledReceipt[]>('canceledReceipts');

export interface SoldLine {
  product: number;
  quantity: Decimal;
  packing: Packing;
  unitPrice: Decimal | null;
}

/** A sale that has shipped. */
export interface SaleRecord {
  id: string;
  order: string | null;
  customer: number | null;
  /** The currency of its prices. Null: the company's. */
  currency: string | null;
  lines: SoldLine[];
  /** What has come back of it, with or without a return. */
  returned: (SoldLine & { returnId?: string | null })[];
}

/** Answered by shipments: one sale, or all of an order's, oldest first. */
export const shippedSalesQuestion = question<{ sale: string } | { order: string }, SaleRecord[]>('shippedSales');
