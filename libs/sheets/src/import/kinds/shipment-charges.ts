import { type Decimal, decimal, unitsOf } from '@tallyhouse/domain';
import { type Charge, readCharges } from '../../charges';
import type { Entry, Field } from '../kind';
import type { Planner } from '../planner';

/** A line's weight is exported in the company's unit, and so rounded. */
const TOLERANCE = 0.005;
const MERGED = 'Imported charges';

const charges = (label: string): Field => ({
  label,
  type: 'text',
  max: 10_000,
  read: (text) => JSON.stringify(readCharges(text)),
});
const figure = (label: string): Field => ({ label, type: 'number', unbounded: true, internal: true });

/** The raw export has no charges, but each line's share of them. */
export const CHARGE_FIELDS = {
  adjustments: charges('Charges'),
  miscellaneousCharges: charges('Other charges'),
  allocatedAdjustments: figure('Share of the charges'),
  allocatedMiscellaneous: figure('Share of the other charges'),
  lineWeight: figure('Weight of the line'),
  lineVolume: figure('Volume of the line'),
} satisfies Record<string, Field>;

type ChargeEntry = Entry<keyof typeof CHARGE_FIELDS | 'quantity' | 'unitPrice' | 'packing'>;

const BASES: Record<string, (line: ChargeEntry) => Decimal> = {
  SUBTOTAL: ({ quantity = '0', unitPrice = '0' }) => decimal.multiply(quantity, unitPrice),
  QUANTITY: ({ quantity = '0', packing = '' }) => unitsOf(quantity, packing),
  WEIGHT: ({ lineWeight = '0' }) => lineWeight,
  VOLUME: ({ lineVolume = '0' }) => lineVolume,
};

/** Shares are in the company's currency, which `sharesIn` names for a document in another. */
export function chargesOf(
  lines: ChargeEntry[],
  planner: Planner,
  sharesIn?: string,
): Record<'adjustments' | 'miscellaneousCharges', Charge[] | undefined> {
  const of = (whole: keyof typeof CHARGE_FIELDS, share: keyof typeof CHARGE_FIELDS): Charge[] | undefined => {
    const [first, ...others] = lines.filter((line) => line[whole]);
    for (const { row } of others.filter((line) => line[whole] !== first?.[whole]))
      planner.problem(
        row,
        whole,
        `Row ${first?.row} of the same document has other charges. Give all of them in one cell.`,
      );
    return first
      ? (JSON.parse(first[whole] ?? '') as Charge[])
      : fromShares(lines, share, planner)?.map((charge) => ({ ...charge, currency: sharesIn }));
  };
  return {
    adjustments: of('adjustments', 'allocatedAdjustments'),
    miscellaneousCharges: of('miscellaneousCharges', 'allocatedMiscellaneous'),
  };
}

/** The one charge that gives each line the share that it had. */
function fromShares(lines: ChargeEntry[], field: keyof typeof CHARGE_FIELDS, planner: Planner): Charge[] | undefined {
  const shares = lines.map((line) => line[field] ?? '0');
  if (shares.every(decimal.isZero)) return undefined;
  const amount = decimal.sum(shares);
  const [allocateBy] =
    Object.entries(BASES).find(([, basis]) => {
      const weights = lines.map((line) => decimal.abs(basis(line)));
      if (weights.every(decimal.isZero)) return false;
      return decimal
        .share(amount, weights)
        .every((share, i) => Math.abs(Number(share) - Number(shares[i])) < TOLERANCE);
    }) ?? [];
  const advice = 'Export the shipments from the console, or with --labels, which gives each charge.';
  if (allocateBy) {
    planner.warn(
      `The file has only each line's share of the charges, so they become one, "${MERGED}", with the same shares. ${advice}`,
      lines[0]?.row,
    );
    return [{ description: MERGED, amount, allocateBy }];
  }
  planner.problem(
    lines[0]?.row ?? null,
    field,
    `Its charges were shared in several ways, which this export does not tell. ${advice}`,
  );
  return undefined;
}
