import { z } from 'zod';
import { publicTopic } from '../topic';

const decimal = (about: string): z.ZodString => z.string().describe(`${about} A decimal string.`);
const sku = z.string().describe("The product's SKU.");
const document = z.string().describe('The kind and id of the document, such as `shipment/891-1`.');

const entrySchema = z.object({
  id: z.string().describe("The entry's id, as in stock history."),
  sku,
  facilityId: z.string().nullable().describe('Null for an average cost change.'),
  stockType: z.enum(['onHand', 'inTransit', 'packed', 'workInProgress']),
  lot: z.string().nullable(),
  packing: z.string().nullable(),
  updateType: z.number().describe("Stock history's `transactionUpdateType`."),
  units: decimal('Signed.'),
  cost: decimal(
    'What the units cost when they were posted, signed. Revaluations follow on their own topic.',
  ).nullable(),
});

const postingSchema = z.object({
  change: z
    .enum(['posted', 'canceled'])
    .describe('Canceled entries count nowhere from now on. A count that is stated again cancels those that it had.'),
  postingId: z.string(),
  document,
  effectiveAt: z.string().describe('When the posting takes effect.'),
  entries: z.array(entrySchema),
});
export type PostingEvent = z.infer<typeof postingSchema>;

export const ledgerEntriesTopic = publicTopic(
  'ledger-entries',
  'Each posting and cancellation, keyed by document.',
  postingSchema,
  false,
);

const revaluationSchema = z.object({
  sku,
  entries: z
    .array(
      z.object({
        id: z.string(),
        document,
        effectiveAt: z.string(),
        before: decimal('Its old cost.'),
        after: decimal('Its new cost.'),
      }),
    )
    .describe('Entries whose cost changed. A long replay takes several events.'),
});
export type RevaluationEvent = z.infer<typeof revaluationSchema>;

export const revaluationsTopic = publicTopic(
  'revaluations',
  'What a backdated posting, a cancellation or a late price recosted, keyed by SKU.',
  revaluationSchema,
  false,
);

const levels = {
  onHand: decimal('Units on hand.'),
  packed: decimal('Units packed.'),
  inTransit: decimal('Units in transit.'),
  workInProgress: decimal('Units in started builds.'),
  reserved: decimal('Units reserved, backorders included.'),
  onOrder: decimal('Units on order.'),
  sellable: decimal('Units on hand that are neither expired nor in quarantine, less reservations.'),
};

const stockLevelSchema = z.object({
  sku,
  ...levels,
  averageCost: decimal('Per unit.'),
  valuation: decimal('The value of what is on hand, packed and in transit.'),
  nextExpiry: z
    .string()
    .nullable()
    .describe(
      'The last day of the sellable lot that expires first. After it `sellable` is too high, and no event says so.',
    ),
  locations: z.array(z.object({ facilityId: z.string(), ...levels })),
});
export type StockLevelEvent = z.infer<typeof stockLevelSchema>;

export const stockLevelsTopic = publicTopic(
  'stock-levels',
  "A product's present stock and value, keyed by SKU.",
  stockLevelSchema,
  true,
);
