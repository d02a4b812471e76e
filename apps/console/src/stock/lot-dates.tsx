import type { ReactNode } from 'react';
import { DateField, DocumentLines, Fields, FormButton, formatDate, graphql, nodesOf, useRead } from '../kit';

const CHANGES = graphql(`
  query LotChanges($product: String, $lot: String) {
    lotChangeViewConnection(product: [$product], lotIdSearch: $lot, last: 200) {
      edges {
        node {
          lotId
          oldExpiryDate
          expiryDate
          oldManufactureDate
          manufactureDate
          recordCreated
          recordCreatedUser {
            name
          }
        }
      }
    }
  }
`);

export interface Lot {
  product: string;
  lotId: string;
  expiryDate: string | null;
  manufactureDate: string | null;
}

export function CorrectDates({ lot }: { lot: Lot }): ReactNode {
  return (
    <FormButton
      label="Correct dates"
      role="manager"
      mutation="lotUpdate"
      update
      initial={{ ...lot }}
      done="Dates corrected"
    >
      <Fields>
        <DateField name="expiryDate" label="Expires" description="The last day that it can be sold." first />
        <DateField name="manufactureDate" label="Made" />
      </Fields>
    </FormButton>
  );
}

const spell = (day: string | null): string => (day ? formatDate(day) : 'none');
const change = (from: string | null, to: string | null): ReactNode => from !== to && `${spell(from)} → ${spell(to)}`;

export function DateCorrections({ lot: { product, lotId } }: { lot: Lot }): ReactNode {
  const rows = nodesOf(useRead(CHANGES, { product, lot: lotId }).data?.lotChangeViewConnection)
    .filter((row) => row.lotId === lotId)
    .toReversed();
  if (!rows.length) return null;
  return (
    <DocumentLines
      title="Corrections of its dates"
      rows={rows}
      columns={[
        { label: 'When', field: 'recordCreated', kind: 'moment' },
        { label: 'By', field: 'recordCreatedUser.name' },
        { label: 'Expires', render: (row) => change(row.oldExpiryDate, row.expiryDate), wide: true, optional: true },
        {
          label: 'Made',
          render: (row) => change(row.oldManufactureDate, row.manufactureDate),
          wide: true,
          optional: true,
        },
      ]}
    />
  );
}
