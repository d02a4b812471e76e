import type { ProductRecord } from '@tallyhouse/contracts';
import type { Register } from '@tallyhouse/directory';
import { decimal, fromScaled } from '@tallyhouse/domain';
import { type Charge, type DocumentLine, subtotalOf } from '@tallyhouse/lines';
import { consolidate } from '../consolidation/consolidation.rules';
import { lineTotal, withLines } from './pricing.rules';
import type { Shipment } from './shipment.entity';
import { open } from './shipment.rules';
import fc from 'fast-check';

const SEEDED = { seed: 7, numRuns: 200 };
const at = '2026-01-01T00:00:00.000Z';
const base = { seq: 1, id: '1', createdAt: at, createdBy: 1, updatedAt: at, updatedBy: 1 };
const products = {
  get: (key: number) => ({ weight: `${key}.25`, weightUnit: key % 2 ? 'lb' : 'kg', cbm: `0.0${key}` }),
} as unknown as Register<ProductRecord>;

const amount = (min: bigint) => fc.bigInt(min, 10n ** 10n).map(fromScaled);
const bare = { lot: '', sublocation: null, expiresOn: null, madeOn: null };
const line: fc.Arbitrary<DocumentLine> = fc
  .record({
    product: fc.integer({ min: 1, max: 4 }),
    packing: fc.constantFrom('', '12/1'),
    quantity: amount(1000n),
    unitPrice: fc.option(amount(0n)),
  })
  .map((varied) => ({ ...bare, ...varied }));
const charges: fc.Arbitrary<Charge[]> = fc.array(
  fc.record({
    description: fc.constant(null),
    amount: amount(-(10n ** 10n)),
    allocateBy: fc.constantFrom('SUBTOTAL', 'QUANTITY', 'WEIGHT', 'VOLUME'),
  }),
  { maxLength: 3 },
);
const sale: fc.Arbitrary<Shipment> = fc
  .tuple(fc.array(line, { minLength: 1, maxLength: 12 }), charges, charges)
  .map(([lines, adjustments, miscellaneousCharges]) =>
    withLines(
      { ...open(base, 'SALES_SHIPMENT'), status: 'SHIPMENT_SHIPPED', adjustments, miscellaneousCharges },
      lines,
      products,
    ),
  );

const charged = (list: Charge[]) => decimal.sum(list.map((charge) => charge.amount));
const shares = ({ lines }: Shipment) => [
  decimal.sum(lines.map((each) => each.allocatedAdjustments ?? '0')),
  decimal.sum(lines.map((each) => each.allocatedMiscellaneous ?? '0')),
];

describe('sharing charges over lines', () => {
  it('gives out each kind of charge exactly', () => {
    fc.assert(
      fc.property(sale, (shipment) => {
        expect(shares(shipment)).toEqual([charged(shipment.adjustments), charged(shipment.miscellaneousCharges)]);
      }),
      SEEDED,
    );
  });

  it('leaves no share behind when the charges are taken away', () => {
    fc.assert(
      fc.property(sale, (shipment) => {
        const { lines } = withLines(
          { ...shipment, adjustments: [], miscellaneousCharges: [] },
          shipment.lines,
          products,
        );
        expect(decimal.sum(lines.map(lineTotal))).toBe(subtotalOf(lines));
      }),
      SEEDED,
    );
  });

  it('carries the units and shares of its shipments into a consolidation', () => {
    fc.assert(
      fc.property(fc.array(sale, { minLength: 1, maxLength: 4 }), (members) => {
        const [summary] = consolidate(base, members, null) as [Shipment];
        expect(summary.totalUnits).toBe(decimal.sum(members.map(({ totalUnits }) => totalUnits)));
        expect(shares(summary)).toEqual([charged(summary.adjustments), charged(summary.miscellaneousCharges)]);
      }),
      SEEDED,
    );
  });
});
