import type { ReactNode } from 'react';
import { DocumentLines, type ResultOf, graphql } from '../kit';

export const RELATED_SHIPMENT = graphql(`
  fragment RelatedShipment on Shipment {
    shipmentUrl
    shipmentId(formatter: "none")
    type
    status
    shipDateActual
    receiveDateActual
    receiveDateEstimated
    trackingCode
    totalUnits
  }
`);

interface Props {
  title?: string;
  shipments: readonly (ResultOf<typeof RELATED_SHIPMENT> | null)[] | null;
}

/** The shipments that fill a document. */
export function RelatedShipments({ title = 'Shipments', shipments }: Props): ReactNode {
  if (!shipments?.length) return null;
  return (
    <DocumentLines
      title={title}
      path="shipments"
      rows={shipments.flatMap((each) => each ?? [])}
      columns={[
        { label: 'Shipment', field: 'shipmentId', link: 'shipmentUrl' },
        { label: 'Type', field: 'type', kind: 'option' },
        { label: 'Status', field: 'status', kind: 'status' },
        { label: 'Shipped', field: 'shipDateActual', kind: 'date', optional: true },
        { label: 'Expected', field: 'receiveDateEstimated', kind: 'date', optional: true },
        { label: 'Received', field: 'receiveDateActual', kind: 'date', optional: true },
        { label: 'Tracking number', field: 'trackingCode', optional: true },
        { label: 'Units', field: 'totalUnits', kind: 'quantity' },
      ]}
    />
  );
}
