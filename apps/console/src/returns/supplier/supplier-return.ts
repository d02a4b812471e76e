import type { UseQueryResult } from '@tanstack/react-query';
import { PLACE_NAME, PRODUCT_NAME, type ResultOf, graphql, useRead, useRouteId } from '../../kit';

export const SUPPLIER_RETURN = graphql(
  `
    query SupplierReturn($id: String!) {
      it: purchaseReturn(purchaseReturnUrl: $id) {
        id
        purchaseReturnUrl
        status
        reference
        recordCreated
        approveDate
        cancelDate
        supplier {
          partyUrl
          name
        }
        recordCreatedUser {
          name
        }
        approveTransactionUser {
          name
        }
        lineItemsReturning {
          results {
            node {
              id
              lotId
              quantity
              quantityAllocated
              product {
                ...ProductName
              }
            }
          }
        }
        allocations {
          results {
            node {
              id
              name
              serviceCode
              location {
                ...PlaceName
              }
              shippingAddress {
                lines
                suburb
                state
                postalCode
                countryCode
                contactPerson {
                  name
                  email
                }
              }
              packJob {
                shipmentUrl
                shipmentId(formatter: "none")
                status
                trackingCode
              }
              lineItemsConnection {
                results {
                  node {
                    id
                    quantity
                    lineItemV2 {
                      id
                      lotId
                      product {
                        ...ProductName
                      }
                    }
                  }
                }
              }
            }
          }
        }
      }
    }
  `,
  [PRODUCT_NAME, PLACE_NAME],
);

export const resultsOf = <Node>(
  found: { results: readonly { node: Node | null }[] | null } | null | undefined,
): Node[] => (found?.results ?? []).flatMap(({ node }) => (node ? [node] : []));

type NodeOf<Found extends { results: readonly { node: unknown }[] | null } | null> = NonNullable<
  NonNullable<NonNullable<Found>['results']>[number]['node']
>;

export type SupplierReturn = NonNullable<ResultOf<typeof SUPPLIER_RETURN>['it']>;
export type Allocation = NodeOf<SupplierReturn['allocations']>;
export type ReturningLine = NodeOf<SupplierReturn['lineItemsReturning']>;

export const useSupplierReturn = (): UseQueryResult<ResultOf<typeof SUPPLIER_RETURN>> =>
  useRead(SUPPLIER_RETURN, { id: useRouteId() });
export const titleOf = ({ id }: SupplierReturn): string => `Supplier return ${id}`;

export const HOME = { label: 'Supplier returns', to: '/supplier-returns' };
export const STATUSES = [
  { value: 'PURCHASE_RETURN_CREATED', label: 'Draft' },
  { value: 'PURCHASE_RETURN_APPROVED', label: 'Approved' },
  { value: 'PURCHASE_RETURN_CANCELLED', label: 'Canceled' },
];
export const statusOf = ({ status }: { status: string }): string =>
  STATUSES.find(({ value }) => value === status)?.label ?? status;
