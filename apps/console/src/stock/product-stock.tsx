import type { ReactNode } from 'react';
import {
  Chart,
  Figures,
  Panel,
  dayFromToday,
  formatMoney,
  formatQuantity,
  formatUnitMoney,
  graphql,
  nodesOf,
  useRead,
  useSession,
} from '../kit';

const LEVELS = graphql(`
  query ProductLevels($id: String!) {
    product(productUrl: $id) {
      stockOnHand
      stockReserved(reservationType: all)
      stockAvailable
      stockOnOrder
      averageCost
      valuation
    }
  }
`);

const BALANCES = graphql(`
  query ProductBalances($id: String!) {
    stockHistoryViewConnection(last: 1000, productUrl: [$id]) {
      edges {
        node {
          recordDate
          runningTotalQuantity
          averageCostPerUnit
        }
      }
      pageInfo {
        hasPreviousPage
      }
    }
  }
`);

export function ProductLevels({ id }: { id: string }): ReactNode {
  const levels = useRead(LEVELS, { id }).data?.product;
  return (
    <Figures
      figures={[
        { label: 'On hand', value: formatQuantity(levels?.stockOnHand) },
        { label: 'Reserved', value: formatQuantity(levels?.stockReserved) },
        { label: 'Available', value: formatQuantity(levels?.stockAvailable) },
        { label: 'On order', value: formatQuantity(levels?.stockOnOrder) },
        { label: 'Average cost', value: formatUnitMoney(levels?.averageCost), cost: true },
        { label: 'Value', value: formatMoney(levels?.valuation), cost: true },
      ]}
    />
  );
}

export function ProductChart({ id }: { id: string }): ReactNode {
  const { seesCosts, company } = useSession();
  const history = useRead(BALANCES, { id }).data?.stockHistoryViewConnection;
  const closing = new Map(nodesOf(history).map((entry) => [entry.recordDate ?? '', entry]));
  const latest = [...closing.values()].at(-1);
  if (!latest) return null;
  closing.set(dayFromToday(company.timeZone), latest);
  if (closing.size < 2) return null;
  const title = seesCosts ? 'Quantity and average cost' : 'Quantity';
  return (
    <Panel
      title={title}
      about={`At the end of each day${history?.pageInfo.hasPreviousPage ? ', over the last 1,000 entries' : ''}`}
    >
      <Chart
        label={`${title} over time. The stock card has the same figures.`}
        stepped
        series={seesCosts ? ['Units held', 'Average cost'] : ['Units held']}
        points={[...closing].map(([day, entry]) => ({
          day,
          'Units held': entry.runningTotalQuantity,
          'Average cost': entry.averageCostPerUnit,
        }))}
      />
    </Panel>
  );
}
