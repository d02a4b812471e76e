import { SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { Figures, Loaded, Only, Page, formatQuantity, graphql, useRead, useSession } from '../kit';
import { GettingStarted } from './getting-started';
import './overview.css';
import { ValuationChart } from './valuation-chart';
import { Backorders, ExpiringLots, Warnings } from './watch-lists';

const BEGUN = graphql(`
  query Begun {
    facilityViewConnection(first: 1) {
      edges {
        cursor
      }
    }
    productViewConnection(first: 1) {
      edges {
        cursor
      }
    }
    stockHistoryViewConnection(first: 1) {
      edges {
        cursor
      }
    }
  }
`);

const WAITING = graphql(`
  query Waiting {
    pack: orderViewConnection(type: ["SALES_ORDER"], status: ["ORDER_LOCKED"]) {
      summary {
        metrics {
          count
        }
      }
    }
    ship: shipmentViewConnection(status: ["SHIPMENT_PACKED"]) {
      summary {
        metrics {
          count
        }
      }
    }
    receive: orderViewConnection(type: ["PURCHASE_ORDER"], status: ["ORDER_LOCKED"]) {
      summary {
        metrics {
          count
        }
      }
    }
    transit: shipmentViewConnection(type: ["TRANSFER"], status: ["SHIPMENT_SHIPPED"]) {
      summary {
        metrics {
          count
        }
      }
    }
    approve: varianceViewConnection(status: ["PHSCL_INV_INPUT"], approved: false) {
      summary {
        metrics {
          count
        }
      }
    }
  }
`);

function Waiting(): ReactNode {
  const { data } = useRead(WAITING, {});
  const count = (name: keyof NonNullable<typeof data>): string =>
    formatQuantity(data?.[name]?.summary?.metrics?.count?.[0]);
  return (
    <Figures
      figures={[
        { label: 'Orders to pack', value: count('pack'), to: '/shipping' },
        { label: 'Packed, to ship', value: count('ship'), to: '/shipments?status=SHIPMENT_PACKED' },
        { label: 'Orders to receive', value: count('receive'), to: '/receiving' },
        { label: 'Transfers in transit', value: count('transit'), to: '/transfers?transfers.status=SHIPMENT_SHIPPED' },
        {
          label: 'Variances to approve',
          value: count('approve'),
          to: '/variances?status=PHSCL_INV_INPUT&approved=false',
        },
      ]}
    />
  );
}

export function Overview(): ReactNode {
  const { company } = useSession();
  return (
    <Loaded query={useRead(BEGUN, {})}>
      {(begun) =>
        begun.stockHistoryViewConnection?.edges.length ? (
          <Page title="Overview" about={`What is waiting at ${company.name}, and what needs a look.`}>
            <Waiting />
            <Only cost>
              <ValuationChart />
            </Only>
            <SimpleGrid cols={{ base: 1, lg: 3 }}>
              <Backorders />
              <ExpiringLots />
              <Warnings />
            </SimpleGrid>
          </Page>
        ) : (
          <Page title="Welcome to Tallyhouse" about="This page becomes your overview once you hold stock.">
            <GettingStarted
              located={!!begun.facilityViewConnection?.edges.length}
              listed={!!begun.productViewConnection?.edges.length}
            />
          </Page>
        )
      }
    </Loaded>
  );
}
