import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { type Column, DataTable, LinkButton, Loaded, Panel, graphql, nodesOf, useRead, withParams } from '../kit';
import { OutlookButton } from './outlook';
import { REORDER } from './planning';
import { AddRule, RULE, type Rule, RuleActions, SETTINGS_COLUMNS } from './rule';
import { AddSupplierPrice, SUPPLIER_PRICE, SupplierPriceActions, TERMS_COLUMNS } from './supplier-price';

const SUPPLIERS = graphql(
  `
    query ProductSuppliers($product: [String]) {
      supplierPriceViewConnection(first: 100, product: $product, sort: [{ field: "rank" }]) {
        edges {
          node {
            ...SupplierPriceRow
          }
        }
      }
    }
  `,
  [SUPPLIER_PRICE],
);

const REORDERING = graphql(
  `
    query ProductReordering($product: [String]) {
      reorderRuleViewConnection(first: 1000, product: $product) {
        edges {
          node {
            ...ReorderRuleRow
          }
        }
      }
      reorderSuggestionViewConnection(first: 1000, product: $product, eachLocation: true, includeCovered: true) {
        edges {
          node {
            reorderSuggestionUrl
            due
            reason
            position
            reorderPoint
            daysLeft
            quantity
            location {
              name
            }
          }
        }
      }
    }
  `,
  [RULE],
);

const PLACE: Column<Rule> = { label: 'Rule for', render: ({ location }) => location?.name ?? 'Whole company' };

const note = (text: string): ReactNode => (
  <Text c="dimmed" size="sm" px="md" pb="md">
    {text}
  </Text>
);

function Suppliers({ product }: { product: string }): ReactNode {
  return (
    <Panel title="Suppliers" actions={<AddSupplierPrice product={product} />} flush>
      <Loaded query={useRead(SUPPLIERS, { product: [product] })}>
        {({ supplierPriceViewConnection: prices }) =>
          prices?.edges.length ? (
            <DataTable
              label="Suppliers"
              rows={nodesOf(prices)}
              columns={TERMS_COLUMNS}
              rowActions={(price) => <SupplierPriceActions price={price} />}
            />
          ) : (
            note('None is set, so it is reordered from the supplier of its last purchase, at that price.')
          )
        }
      </Loaded>
    </Panel>
  );
}

function Reordering({ product }: { product: string }): ReactNode {
  return (
    <Panel title="Reordering" actions={<AddRule product={product} />} flush>
      <Loaded query={useRead(REORDERING, { product: [product] })}>
        {({ reorderRuleViewConnection: rules, reorderSuggestionViewConnection: places }) => (
          <>
            {rules?.edges.length ? (
              <DataTable
                label="Reorder rules"
                rows={nodesOf(rules)}
                columns={[PLACE, ...SETTINGS_COLUMNS]}
                rowActions={(rule) => <RuleActions rule={rule} />}
              />
            ) : (
              note('It has no rule, and so follows the forecast.')
            )}
            {!!places?.edges.length && (
              <DataTable
                label="Positions"
                rows={nodesOf(places)}
                columns={[
                  { label: 'Location', field: 'location.name', detail: 'reason' },
                  { label: 'Position', field: 'position', kind: 'quantity' },
                  { label: 'Reorder point', field: 'reorderPoint', kind: 'quantity' },
                  { label: 'Days left', field: 'daysLeft', kind: 'quantity' },
                ]}
                rowActions={({ due, location, reorderSuggestionUrl: url, quantity }) => (
                  <>
                    <OutlookButton url={url ?? ''} title={location?.name ?? ''} quantity={Number(quantity)} />
                    {due && (
                      <LinkButton to={withParams(REORDER.to, { location: location?.name })} size="compact-sm">
                        Reorder
                      </LinkButton>
                    )}
                  </>
                )}
              />
            )}
          </>
        )}
      </Loaded>
    </Panel>
  );
}

/** Two panels of a product's page. */
export function ProductPlanning({ product }: { product: string }): ReactNode {
  return (
    <>
      <Suppliers product={product} />
      <Reordering product={product} />
    </>
  );
}
