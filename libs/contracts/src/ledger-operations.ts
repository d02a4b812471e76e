import { z } from 'zod';
import { COST_METHODS } from './cost-methods';

const amount = z.string().regex(/^-?\d+(\.\d{1,6})?$/);
const instant = z.iso.datetime({ precision: 3 });
const key = z.int();

const lineSchema = z.object({
  /** The line's place in its document, from 0. Refusals, prices and figures refer to it. */
  line: z.int(),
  product: key,
  /** Always units, also where the line is in cases. */
  units: amount,
  /** Empty on an outbound line: the ledger picks. The same goes for `lot` and a null `sublocation`. */
  packing: z.string(),
  lot: z.string(),
  sublocation: key.nullable(),
  expiresOn: z.iso.date().nullish(),
  madeOn: z.iso.date().nullish(),
});
export type LedgerLine = z.infer<typeof lineSchema>;

const price = {
  /** What the whole line cost before adjustments. Null: it has no price, and the average stands in. */
  amount: amount.nullable(),
  /** The line's share of freight and other adjustments. */
  allocated: amount,
};

const lines = z.array(lineSchema);
const outbound = z.enum(['sale', 'supplierReturn']);
/** On a supplier return: what was paid for each whole line that has a price. The rest go back at cost. */
const paid = z.array(z.object({ line: z.int(), amount })).optional();
/** On a supplier return: the purchase order of each line that names one. */
const boughtOn = z.array(z.object({ line: z.int(), order: z.string() })).optional();
/** Refuses with `APPROVAL_REQUIRED` if the gains and losses, each taken as positive, are worth more than this. */
const approvalAbove = amount.nullable();
/** On a variance's line: the account for its gain or loss, in place of the company's usual one. */
const account = z.string().nullish();

const heading = z.object({
  document: z.string(),
  /** Null: the moment that the ledger posts. */
  at: instant.nullable(),
  /** Stock history's `transactionDescription`, such as "Purchase 891 received". */
  description: z.string(),
  /** Stock history's `transactionDetails`. */
  details: z.string().nullable(),
  /** The order or allocation whose reservation, or quantity on order, this posting uses up. */
  order: z.string().nullable(),
  /** The customer or supplier, for recalls. */
  party: key.nullable(),
});
export type Heading = z.infer<typeof heading>;

function posting<Name extends string, Shape extends z.ZodRawShape>(
  op: Name,
  shape: Shape,
): z.ZodObject<typeof heading.shape & { op: z.ZodLiteral<Name> } & Shape> {
  return z.object({ ...heading.shape, op: z.literal(op), ...shape });
}

const DRAFT_KINDS = [
  'sale',
  'supplierReturn',
  'purchase',
  'customerReturn',
  'transfer',
  'change',
  'consume',
  'produce',
] as const;
export type DraftKind = (typeof DRAFT_KINDS)[number];

export const TRACKING = ['NONE', 'LOT', 'SERIAL'] as const;
export type Tracking = (typeof TRACKING)[number];

export const COUNT_SCOPES = ['ITEM', 'TOTAL'] as const;
export type CountScope = (typeof COUNT_SCOPES)[number];

const placeSchema = z.object({
  id: key,
  /** A location's own id, or a sublocation's parent. */
  locationId: key,
  name: z.string(),
  transit: z.boolean(),
  active: z.boolean(),
  allowNegativeStock: z.boolean(),
  tracking: z.enum(TRACKING),
  quarantine: z.boolean(),
});
export type Place = z.infer<typeof placeSchema>;

/** Everything that the ledger can be asked to do. A `facility` is a location or a sublocation. */
export const operationSchema = z.discriminatedUnion('op', [
  posting('purchase', { facility: key, lines: z.array(lineSchema.extend(price)) }),
  /**
   * With `sale`, goods come back at its cost, no earlier than it, and no more than it shipped. With `sale` or with
   * `soldOn`, an order, they come back in the lots that were shipped.
   */
  posting('customerReturn', { facility: key, lines, sale: z.string().nullable(), soldOn: z.string().nullish() }),
  /** Ships without packing. */
  posting('ship', { kind: outbound, facility: key, lines, paid, boughtOn }),
  posting('pack', { kind: outbound, facility: key, lines }),
  /** These three act on all that the document has packed. `facility` is in the location where it was packed. */
  posting('movePacked', { kind: outbound, facility: key }),
  posting('unpack', { kind: outbound }),
  posting('shipPacked', { kind: outbound, paid, boughtOn }),
  /** `allocated` is the line's share of the transfer's charges, which add to the value of its goods. */
  posting('dispatch', {
    facility: key,
    destination: key,
    lines: z.array(lineSchema.extend({ allocated: amount.optional() })),
  }),
  /** Receives a transfer: these lines, or with null all that is in transit. The verdict has `outstanding`. */
  posting('arrive', { facility: key, lines: lines.nullable(), closeShort: z.boolean() }),
  /** A quick transfer. A line's sublocation is where it comes from. */
  posting('move', { facility: key, destination: key, lines }),
  /** `units` is signed. `amount` is what a whole gain is worth; with null the average stands in. */
  posting('change', {
    facility: key,
    lines: z.array(lineSchema.extend({ amount: price.amount, account })),
    approvalAbove,
  }),
  /** `units` is what was counted, and `scope` says of what. `unitCost` values a gain, per unit. Null `countedAt`: now. */
  posting('count', {
    facility: key,
    lines: z.array(
      lineSchema.extend({
        countedAt: instant.nullable(),
        unitCost: amount.nullable(),
        scope: z.enum(COUNT_SCOPES).nullish(),
        account,
      }),
    ),
    approvalAbove,
  }),
  posting('setAverage', { product: key, averageCost: amount }),
  /** `standardCost` is set exactly when the method is standard cost. */
  posting('setMethod', { product: key, method: z.enum(COST_METHODS), standardCost: amount.nullable() }),
  posting('startBuild', { facility: key, lines }),
  /** `lines` are new totals for a started build. It gives back what they leave out, and issues what they add. */
  posting('reviseBuild', { facility: key, lines }),
  /**
   * Turns work in progress into `lines`: a `part` of it, which is so many `units` `of` those left to make, or with null
   * all. A line with a `costShare` takes that percentage of the cost. The others share the rest per unit, or
   * `byUnitCost` by what they are worth. With no lines, the work in progress is a loss.
   */
  posting('produceBuild', {
    facility: key,
    lines: z.array(lineSchema.extend({ costShare: amount.nullish() })),
    part: z.object({ units: amount, of: amount }).nullable(),
    byUnitCost: z.boolean(),
    labor: amount,
    overhead: amount,
  }),
  /** As 0.1.0 sent it: `produceBuild` of all the work in progress into one line. */
  posting('completeBuild', { facility: key, output: lineSchema, labor: amount, overhead: amount }),
  /** Replaces the document's pending entries; `units` is signed. Any posting or cancellation clears them. */
  posting('draft', { parts: z.array(z.object({ kind: z.enum(DRAFT_KINDS), facility: key, lines })) }),
  /** Work that was begun in a locked period is reversed instead, at `at` or else now. */
  z.object({ op: z.literal('cancel'), document: z.string(), at: instant.nullish() }),
  /**
   * New prices for a received purchase, `amount` for a shipped supplier return, or `allocated` for a sent transfer. With
   * `booked`, nothing changes before that moment, which takes all the difference. A null `at` is now.
   */
  z.object({
    op: z.literal('reprice'),
    document: z.string(),
    lines: z.array(z.object({ line: z.int(), ...price })),
    booked: z.object({ at: instant.nullable() }).optional(),
  }),
  /**
   * Sets what an order or allocation reserves and has on order, in all, counting what it has already shipped or
   * received. Products that it already held keep their place in the queue. A line's lot is reserved by name. Only a
   * sale cannot claim expired or quarantined stock, which others do by naming its lot or sublocation.
   */
  z.object({
    op: z.literal('commit'),
    document: z.string(),
    orderType: z.enum(['SALES_ORDER', 'PURCHASE_ORDER', 'TRANSFER_ORDER']).nullable(),
    reserveAt: key.nullable(),
    expectAt: key.nullable(),
    lines,
    /** False: refuses with `INSUFFICIENT_STOCK` unless unreserved stock covers every increase. */
    allowBackorder: z.boolean(),
  }),
  z.object({ op: z.literal('release'), document: z.string() }),
  /** Tells the ledger a facility's rules. It refuses to deactivate one that holds stock or has open orders. */
  z.object({ op: z.literal('place'), place: placeSchema }),
  /** Corrects a lot's dates. One that is left out stays, and null clears it. */
  z.object({
    op: z.literal('lotDates'),
    product: key,
    lot: z.string(),
    expiresOn: z.iso.date().nullish(),
    madeOn: z.iso.date().nullish(),
  }),
  /** Asks whether the company may change to this time zone. It refuses if that would disturb the locked period. */
  z.object({ op: z.literal('timeZone'), to: z.string() }),
]);

export type Operation = z.infer<typeof operationSchema>;
export type OperationOf<Name extends Operation['op']> = Extract<Operation, { op: Name }>;
