import type { ReactNode } from 'react';
import { DocumentLines, PRODUCT_COLUMN, PRODUCT_NAME, type ResultOf, graphql } from '../kit';
import { lotPage } from '../stock/stock-items';

export const TAKEN = graphql(
  `
    fragment Taken on Pick {
      product {
        ...ProductName
      }
      facility {
        name
      }
      lotId
      expiryDate
      packing
      units
    }
  `,
  [PRODUCT_NAME],
);

/** The stock that the ledger chose for a shipment or a build. */
export function TakenFrom({ picks }: { picks: readonly ResultOf<typeof TAKEN>[] | null }): ReactNode {
  if (!picks?.length) return null;
  return (
    <DocumentLines
      title="Taken from"
      path="picks"
      rows={picks}
      columns={[
        PRODUCT_COLUMN,
        { label: 'Place', field: 'facility.name' },
        { label: 'Lot', field: 'lotId', link: lotPage, optional: true },
        { label: 'Expires', field: 'expiryDate', kind: 'date', optional: true },
        { label: 'Packing', field: 'packing', optional: true },
        { label: 'Units', field: 'units', kind: 'quantity' },
      ]}
    />
  );
}
