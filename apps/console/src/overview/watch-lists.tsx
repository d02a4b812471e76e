import type { ReactNode } from 'react';
import {
  Tag,
  dayFromToday,
  formatCount,
  formatDate,
  formatQuantity,
  graphql,
  labelOf,
  nodesOf,
  useRead,
  useSession,
  withParams,
} from '../kit';
import { REORDER } from '../planning/planning';
import { ANY_WARNING } from '../stock/history';
import { lotPage } from '../stock/stock-items';
import { WatchList } from './watch-list';

const SHOWN = 5;
const EXPIRY_DAYS = 60;

const BACKORDERS = graphql(`
  query Backorders($first: Int) {
    stockViewConnection(first: $first, type: ["STOCK_ITEM_RSVD"], backordered: true) {
      edges {
        node {
          short: stockReserved(reservationType: backOrdered)
          product {
            productId
            title
          }
          order {
            orderUrl
            orderId
          }
          location {
            name
          }
        }
      }
    }
  }
`);

const EXPIRING = graphql(`
  query Expiring($first: Int, $end: String) {
    stockViewConnection(
      first: $first
      type: ["STOCK_ITEM_ON_HAND"]
      expiryDate: { end: $end }
      sort: [{ field: "expiryDate" }]
    ) {
      edges {
        node {
          lotId
          expiryDate
          units
          product {
            productId
            title
          }
        }
      }
    }
  }
`);

const WARNED = graphql(`
  query Warned($last: Int, $warnings: [String]) {
    stockHistoryViewConnection(last: $last, warning: $warnings) {
      edges {
        node {
          warning
          recordDate
          documentUrl
          product {
            productId
            title
          }
        }
      }
    }
  }
`);

const DUE = graphql(`
  query DueToReorder($first: Int) {
    reorderSuggestionViewConnection(first: $first, eachLocation: true, sort: [{ field: "daysLeft" }]) {
      summary {
        metrics {
          count
        }
      }
      edges {
        node {
          kind
          quantity
          daysLeft
          product {
            productId
            title
          }
          location {
            name
          }
        }
      }
    }
  }
`);

const LATE = graphql(`
  query LateToday($first: Int) {
    lateOrderReport {
      count
      rows(first: $first) {
        orderId
        orderUrl
        type
        daysLate
        party {
          name
        }
      }
    }
  }
`);

export function DueToReorder(): ReactNode {
  const query = useRead(DUE, { first: SHOWN });
  return (
    <WatchList
      title="Due to reorder"
      all={REORDER.to}
      count={query.data?.reorderSuggestionViewConnection?.summary?.metrics?.count?.[0]}
      allClear="Every product is above its reorder point."
      query={query}
      items={({ reorderSuggestionViewConnection }) =>
        nodesOf(reorderSuggestionViewConnection).map(({ product, location, kind, quantity, daysLeft }) => ({
          title: product?.title ?? product?.productId,
          to: withParams(REORDER.to, { location: location?.name }),
          detail: `${labelOf(kind ?? '')} ${formatQuantity(quantity)} for ${location?.name}`,
          tag: daysLeft !== null && (
            <Tag tone={daysLeft ? 'warning' : 'bad'}>
              {daysLeft ? `${formatCount(daysLeft, 'day')} left` : 'Running out'}
            </Tag>
          ),
        }))
      }
    />
  );
}

export function LateOrders(): ReactNode {
  const query = useRead(LATE, { first: SHOWN });
  return (
    <WatchList
      title="Late orders"
      all="/reports/late-orders"
      count={query.data?.lateOrderReport?.count}
      allClear="No order is past its date."
      query={query}
      items={({ lateOrderReport }) =>
        (lateOrderReport?.rows ?? []).map(({ orderId, orderUrl, type, party, daysLate }) => ({
          title: `Order ${orderId}`,
          to: orderUrl,
          detail: [labelOf(type ?? ''), party?.name].filter(Boolean).join(' · '),
          tag: <Tag tone="bad">{formatCount(daysLate, 'day')} late</Tag>,
        }))
      }
    />
  );
}

export function Backorders(): ReactNode {
  return (
    <WatchList
      title="Backorders"
      all="/stock/reservations?backordered=true"
      allClear="Stock covers every committed order."
      query={useRead(BACKORDERS, { first: SHOWN })}
      items={({ stockViewConnection }) =>
        nodesOf(stockViewConnection).map(({ product, order, location, short }) => ({
          title: product?.title ?? product?.productId,
          to: order?.orderUrl,
          detail: [order && `Order ${order.orderId}`, location?.name].filter(Boolean).join(' · '),
          tag: <Tag tone="warning">{formatQuantity(short)} short</Tag>,
        }))
      }
    />
  );
}

export function ExpiringLots(): ReactNode {
  const { timeZone } = useSession().company;
  const [today, end] = [dayFromToday(timeZone), dayFromToday(timeZone, EXPIRY_DAYS)];
  return (
    <WatchList
      title="Lots about to expire"
      all={withParams('/stock/items', { expiryDate: `..${end}`, sort: 'expiryDate' })}
      allClear={`Nothing expires within ${EXPIRY_DAYS} days.`}
      query={useRead(EXPIRING, { first: SHOWN, end })}
      items={({ stockViewConnection }) =>
        nodesOf(stockViewConnection).map((row) => {
          const day = row.expiryDate ?? today;
          return {
            title: row.product?.title ?? row.product?.productId,
            to: lotPage(row),
            detail: `Lot ${row.lotId} · ${formatQuantity(row.units)} on hand`,
            tag: day < today ? <Tag tone="bad">Expired</Tag> : <time>{formatDate(day)}</time>,
          };
        })
      }
    />
  );
}

export function Warnings(): ReactNode {
  return (
    <WatchList
      title="Stock warnings"
      all={withParams('/stock/history', { warning: ANY_WARNING })}
      allClear="No entry carries a warning."
      query={useRead(WARNED, { last: SHOWN, warnings: ANY_WARNING.split(',') })}
      items={({ stockHistoryViewConnection }) =>
        nodesOf(stockHistoryViewConnection)
          .toReversed()
          .map(({ product, documentUrl, warning, recordDate }) => ({
            title: product?.title ?? product?.productId,
            to: documentUrl,
            detail: labelOf(warning ?? ''),
            tag: recordDate && <time>{formatDate(recordDate)}</time>,
          }))
      }
    />
  );
}
