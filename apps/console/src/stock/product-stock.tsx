import { IconChartLine } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import {
  Chart,
  Empty,
  type Figure,
  Figures,
  Loaded,
  Panel,
  dayFromToday,
  formatDate,
  formatMoney,
  formatQuantity,
  formatUnitMoney,
  graphql,
  useRead,
  useSession,
} from '../kit';
import { unsellableOf } from './available';

const LEVELS = graphql(`
  query ProductLevels($id: String!) {
    product(productUrl: $id) {
      stockOnHand
      stockReserved(reservationType: all)
      stockAvailable
      stockSellable
      stockPacked
      stockInTransit
      stockOnOrder
      averageCost
      valuation
    }
  }
`);

const BALANCES = graphql(`
  query ProductBalances($id: String!) {
    dailyBalances(product: $id) {
      date
      units
      averageCost
    }
  }
`);

export function ProductLevels({ id }: { id: string }): ReactNode {
  const levels = useRead(LEVELS, { id }).data?.product;
  const ifAny = (label: string, units: string | number | null | undefined): Figure[] =>
    Number(units) ? [{ label, value: formatQuantity(units) }] : [];
  return (
    <Figures
      figures={[
        { label: 'On hand', value: formatQuantity(levels?.stockOnHand) },
        { label: 'Reserved', value: formatQuantity(levels?.stockReserved) },
        ...ifAny('Expired or in quarantine', levels && unsellableOf(levels)),
        { label: 'Available', value: formatQuantity(levels?.stockSellable) },
        { label: 'On order', value: formatQuantity(levels?.stockOnOrder) },
        ...ifAny('Packed', levels?.stockPacked),
        ...ifAny('In transit', levels?.stockInTransit),
        { label: 'Average cost', value: formatUnitMoney(levels?.averageCost), cost: true },
        { label: 'Value', value: formatMoney(levels?.valuation), cost: true },
      ]}
    />
  );
}

export function ProductChart({ id }: { id: string }): ReactNode {
  const { seesCosts, company } = useSession();
  const title = seesCosts ? 'Quantity and average cost' : 'Quantity';
  return (
    <Panel title={title} about="At the end of each day">
      <Loaded query={useRead(BALANCES, { id })}>
        {({ dailyBalances }) => {
          const closing = new Map(dailyBalances?.map((balance) => [balance.date ?? '', balance]));
          const latest = dailyBalances?.at(-1);
          if (latest) closing.set(dayFromToday(company.timeZone), latest);
          if (closing.size < 2)
            return (
              <Empty title="No history yet" icon={IconChartLine}>
                The chart begins the day after this product first moves.
              </Empty>
            );
          return (
            <Chart
              label={`${title} over time, since ${formatDate(dailyBalances?.[0]?.date ?? '')}. The stock card has the same figures.`}
              stepped
              series={seesCosts ? ['Units held', 'Average cost'] : ['Units held']}
              points={[...closing].map(([day, { units, averageCost }]) => ({
                day,
                'Units held': units,
                'Average cost': averageCost,
              }))}
            />
          );
        }}
      </Loaded>
    </Panel>
  );
}
