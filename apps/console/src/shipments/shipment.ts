import type { UseQueryResult } from '@tanstack/react-query';
import {
  ADDRESS,
  type Line,
  PLACE_NAME,
  PRODUCT_NAME,
  type ResultOf,
  graphql,
  lineOf,
  nodesOf,
  useRead,
  useRouteId,
} from '../kit';
import { CONSOLIDATION, KINDS, type ShipmentType } from './kinds';
import { TAKEN } from './taken';

const CHARGE = graphql(`
  fragment Charge on ShipmentCharge {
    description
    amount
    allocateBy
    sku
    currency
    ownCurrency
    ownExchangeRate
    amountInCompanyCurrency
  }
`);

export const SHIPMENT = graphql(
  `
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
          ...PlaceName
          location {
            facilityUrl
          }
        }
        destination {
          ...PlaceName
          location {
            facilityUrl
          }
        }
        packLastSublocation {
          ...PlaceName
        }
        shipFrom {
          ...PostalAddress
        }
        shipTo {
          ...PostalAddress
        }
        packDate
        shipDateActual
        receiveDateActual
        receiveDateEstimated
        recordCreatedUser {
          name
        }
        totalUnits
        subtotal
        subtotalInCompanyCurrency
        currency
        exchangeRate
        followsRateTable
        totalLandedCost
        totalAverageCost
        pickList {
          ...Taken
        }
        adjustments {
          ...Charge
        }
        miscellaneousCharges {
          ...Charge
        }
        packages {
          description(formatter: "none")
          trackingCode
          weight
          weightUnit
          length
          width
          height
          dimensionUnit
        }
        consolidationStatus
        consolidation {
          shipmentUrl
          shipmentId
        }
        discrepancies {
          product {
            ...ProductName
          }
          kind
          expectedUnits
          actualUnits
          difference
        }
        inTransit {
          product {
            ...ProductName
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
                ...ProductName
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
                ...PlaceName
              }
            }
          }
        }
      }
    }
  `,
  [TAKEN, CHARGE, ADDRESS, PRODUCT_NAME, PLACE_NAME],
);

export type Shipment = NonNullable<ResultOf<typeof SHIPMENT>['it']>;

export const useShipment = (): UseQueryResult<ResultOf<typeof SHIPMENT>> => useRead(SHIPMENT, { id: useRouteId() });
export const kindOf = ({ type }: Shipment): (typeof KINDS)[ShipmentType] => KINDS[type as ShipmentType];
export const isSummary = (shipment: Shipment): boolean => shipment.consolidationStatus === CONSOLIDATION.summary;
export const titleOf = (shipment: Shipment): string => `${kindOf(shipment).noun} ${shipment.shipmentId}`;
export const pathOf = ({ shipmentId }: Shipment): string => `/shipments/${encodeURIComponent(shipmentId ?? '')}`;

/** Its items as a form's lines, with their quantities either entered or still to be scanned. */
export const linesOf = ({ itemList }: Shipment, quantity: 'quantity' | '_expected'): Line[] =>
  nodesOf(itemList).map((item) => lineOf(item, { unitPrice: item.unitPrice, [quantity]: item.quantity }));

/** The URL of the order that it fills. A return may name an order, but does not fill it. */
export const filledOrder = ({ type, order }: Shipment): string | null =>
  type?.endsWith('RETURN') ? null : (order?.orderUrl ?? null);
