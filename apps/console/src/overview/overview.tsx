import { SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { Loaded, Only, Page, graphql, useRead, useSession } from '../kit';
import { GettingStarted } from './getting-started';
import './overview.css';
import { ValuationChart } from './valuation-chart';
import { Waiting } from './waiting';
import { Backorders, DueToReorder, ExpiringLots, LateOrders, Warnings } from './watch-lists';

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

export function Overview(): ReactNode {
  const { company } = useSession();
  return (
    <Loaded query={useRead(BEGUN, {})}>
      {(begun) =>
        begun.stockHistoryViewConnection?.edges.length ? (
          <Page title="Overview" about={`What is waiting at ${company.name}, and what needs a look.`}>
            <Waiting />
            <SimpleGrid cols={{ base: 1, md: 2 }}>
              <DueToReorder />
              <LateOrders />
            </SimpleGrid>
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
          <GettingStarted
            located={!!begun.facilityViewConnection?.edges.length}
            listed={!!begun.productViewConnection?.edges.length}
          />
        )
      }
    </Loaded>
  );
}
