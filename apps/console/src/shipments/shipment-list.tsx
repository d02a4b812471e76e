import { decimal } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import { List, type ListProps, type ResultOf, amountOf, formatQuantity, graphql, optionsOf } from '../kit';

const ROW = graphql(`
  fragment ShipmentRow on Shipment {
    shipmentUrl
    shipmentId
    type
    status
    totalUnits
    inTransit {
      units
    }
    shipDateActual
    receiveDate
    party {
      name
    }
    origin {
      name
    }
    destination {
      name
    }
  }
`);

type Props = Pick<
  ListProps<'shipment', ResultOf<typeof ROW>>,
  'label' | 'where' | 'part' | 'empty' | 'rowActions' | 'filters'
>;

export type ShipmentFilters = Props['filters'];

export const STATUS_FILTER = { name: 'status', label: 'Status', options: optionsOf('Shipment.status') } as const;

export function ShipmentList(props: Props): ReactNode {
  return (
    <List
      collection="shipment"
      row={ROW}
      sort="-recordCreated"
      columns={[
        { label: 'Shipment', field: 'shipmentId', link: 'shipmentUrl', sort: true },
        ...(typeof props.where?.type === 'string' ? [] : [{ label: 'Type', field: 'type', kind: 'option' } as const]),
        { label: 'Status', field: 'status', kind: 'status' },
        { label: 'Party', field: 'party.name', optional: true },
        { label: 'From', field: 'origin.name', optional: true },
        { label: 'To', field: 'destination.name', optional: true },
        { label: 'Shipped', field: 'shipDateActual', kind: 'date', sort: true, optional: true },
        { label: 'Arrival', field: 'receiveDate', kind: 'date', optional: true },
        { label: 'Units', field: 'totalUnits', kind: 'quantity', sort: true },
        {
          label: 'Still in transit',
          kind: 'quantity',
          render: ({ inTransit }) =>
            !!inTransit?.length && formatQuantity(decimal.sum(inTransit.map(({ units }) => amountOf(units)))),
          optional: true,
        },
      ]}
      {...props}
    />
  );
}
