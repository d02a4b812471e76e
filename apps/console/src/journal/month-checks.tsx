import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import {
  type Arguments,
  type Collection,
  DataTable,
  Empty,
  Loaded,
  Panel,
  optionsOf,
  readCount,
  withParams,
} from '../kit';
import type { Month } from './month';

interface Check {
  label: string;
  advice: string;
  to: string;
  count: () => Promise<number>;
}

const counting =
  <C extends Collection>(collection: C, where: Arguments<C>) =>
  (): Promise<number> =>
    readCount(collection, where);

const WARNING_ADVICE: Record<string, string> = {
  '##shWarningPurchasePrice': 'These were valued on a guess. Enter their prices on the shipment.',
  '##shWarningUnitsNegative': 'More went out than the books held. Enter the missing receipt with its own date.',
  '##shWarningAverageCost': 'These moved before the product had a cost. Enter a priced receipt before them.',
  '##shWarningExpectedResultingCostMismatch': 'These receipts covered a shortfall, and corrected its cost of sales.',
  '##shWarningValueAppliedToZeroQuantity': 'A cost was set while nothing was held, so it changed no value.',
};

function checksOf({ begin, end }: Month): Check[] {
  const by = { end };
  const warnings = optionsOf('StockHistory.warning').map(({ value: warning, label }) => ({
    label,
    advice: WARNING_ADVICE[warning] ?? 'Look at these entries in the stock history.',
    to: withParams('/stock/history', { warning, recordDate: `${begin}..${end}` }),
    count: counting('stockHistory', { warning, recordDate: { begin, end } }),
  }));
  return [
    ...warnings,
    {
      label: 'Stock takes and changes in draft',
      advice: 'They are in no figure until they are committed. Commit or cancel them.',
      to: withParams('/variances', { status: 'PHSCL_INV_INPUT', varianceDate: `..${end}` }),
      count: counting('variance', { status: 'PHSCL_INV_INPUT', varianceDate: by }),
    },
    {
      label: 'Shipments in draft',
      advice: 'If the goods came or went in the month, receive or ship them with that date.',
      to: withParams('/shipments', { status: 'SHIPMENT_INPUT' }),
      count: counting('shipment', { status: 'SHIPMENT_INPUT', recordCreated: by }),
    },
    {
      label: 'Packed and not shipped',
      advice: 'These count as stock. If they left in the month, ship them with that date.',
      to: withParams('/shipments', { status: 'SHIPMENT_PACKED' }),
      count: counting('shipment', { status: 'SHIPMENT_PACKED', packDate: by }),
    },
    {
      label: 'Transfers still in transit',
      advice: 'These count as stock at their destination. Receive them, or close them short.',
      to: withParams('/shipments', { type: 'TRANSFER', status: 'SHIPMENT_SHIPPED', shipDate: `..${end}` }),
      count: counting('shipment', { type: 'TRANSFER', status: 'SHIPMENT_SHIPPED', shipDate: by }),
    },
    {
      label: 'Builds not finished',
      advice: 'Their components are work in progress. Complete any that were finished in the month.',
      to: withParams('/builds', { status: 'PRUN_STARTED' }),
      count: counting('build', { status: 'PRUN_STARTED', startDateActual: by }),
    },
  ];
}

/** The month's warnings, and the work that was begun by its end and is still open. */
export function MonthChecks({ month }: { month: Month }): ReactNode {
  const query = useQuery({
    queryKey: ['month checks', month.key],
    queryFn: async () => {
      const counted = checksOf(month).map(async ({ count, ...check }) => ({ ...check, count: await count() }));
      return (await Promise.all(counted)).filter(({ count }) => count > 0);
    },
  });
  return (
    <Panel title="Warnings and open work" about="What could make the month's figures wrong." flush>
      <Loaded query={query}>
        {(found) =>
          found.length ? (
            <DataTable
              label="Warnings and open work"
              rows={found}
              columns={[
                { label: 'What', field: 'label', link: 'to', detail: 'advice' },
                { label: 'How many', field: 'count', kind: 'quantity', corner: true },
              ]}
            />
          ) : (
            <Empty title="No warnings, and nothing is open" />
          )
        }
      </Loaded>
    </Panel>
  );
}
