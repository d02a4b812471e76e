import type { UseQueryResult } from '@tanstack/react-query';
import { type ResultOf, graphql, useRead, useRouteId } from '../kit';
import { KINDS, type ShipmentType } from './kinds';

const SHIPMENT = graphql(`
  query Shipment($id: String!) {
    it: shipment(shipmentUrl: $id) {
      shipmentUrl
      shipmentId
      type
      status
      trackingCode
      publicNotes(formatter: "none")
      privateNotes(formatter: "none")
      order {
        orderUrl
        orderId
        reference
      }
      saleShipment {
        shipmentUrl
        shipmentId
      }
      party {
        partyUrl
        name
      }
      carrier {
        partyUrl
        name
      }
      origin {
        facilityUrl
        name
        location {
          facilityUrl
        }
      }
      destination {
        facilityUrl
        name
        location {
          facilityUrl
        }
      }
      packLastSublocation {
        facilityUrl
        name
      }
      shipFrom {
        street1
        street2
        city
        stateRegion
        postalCode
        country
      }
      shipTo {
        street1
        street2
        city
        stateRegion
        postalCode
        country
      }
      packDate
      shipDateActual
      shipDateEstimated
      receiveDateActual
      receiveDateEstimated
      recordCreatedUser {
        name
      }
      totalUnits
      subtotal
      totalLandedCost
      totalAverageCost
      pickList {
        product {
          productUrl
          productId
          title
        }
        facility {
          name
        }
        lotId
        expiryDate
        packing
        units
      }
      adjustments {
        description
        amount
        allocateBy
      }
      discrepancies {
        product {
          productUrl
          productId
          title
        }
        kind
        expectedUnits
        actualUnits
        difference
      }
      inTransit {
        product {
          productUrl
          productId
          title
        }
        units
      }
      connectionRelationList {
        name
        status
        errorMessage
        syncDate
      }
      itemList {
        edges {
          node {
            product {
              productUrl
              productId
              title
            }
            quantity
            units
            packing
            lotId
            expiryDate
            manufactureDate
            unitPrice
            subtotal
            landedCost
            sublocation {
              facilityUrl
              name
            }
          }
        }
      }
    }
  }
`);

export type Shipment = NonNullable<ResultOf<typeof SHIPMENT>['it']>;
export type ShipmentItem = NonNullable<Shipment['itemList']>['edges'][number]['node'];

export const useShipment = (): UseQueryResult<ResultOf<typeof SHIPMENT>> => useRead(SHIPMENT, { id: useRouteId() });
export const kindOf = ({ type }: Shipment): (typeof KINDS)[ShipmentType] => KINDS[type as ShipmentType];
export const titleOf = (shipment: Shipment): string => `${kindOf(shipment).noun} ${shipment.shipmentId}`;
export const pathOf = ({ shipmentId }: Shipment): string => `/shipments/${encodeURIComponent(shipmentId ?? '')}`;

/** An item as the fields of a line in a form. */
export function fieldsOf({
  packing,
  lotId,
  expiryDate,
  manufactureDate,
  unitPrice,
  sublocation,
}: ShipmentItem): Record<string, unknown> {
  return { packing, lotId, expiryDate, manufactureDate, unitPrice, sublocation: sublocation?.facilityUrl };
}
