import { Button, Group, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import {
  type Column,
  DataTable,
  Loaded,
  PRODUCT_COLUMN,
  PRODUCT_NAME,
  Panel,
  type ResultOf,
  graphql,
  useRead,
  useSession,
} from '../kit';

const PAGE = 20;
const MOST_TAKEN = 100;

const LAYER = graphql(
  `
    fragment Layer on CostLayer {
      layerId
      product {
        ...ProductName
      }
      date
      description(formatter: "none")
      documentUrl
      units
      unitCost
      value
    }
  `,
  [PRODUCT_NAME],
);

const OPEN = graphql(
  `
    query OpenLayers($id: String!, $first: Int, $after: String) {
      product(productUrl: $id) {
        costLayers(first: $first, after: $after) {
          ...Layer
        }
      }
    }
  `,
  [LAYER],
);

const TAKEN = graphql(
  `
    query TakenLayers($id: String!, $first: Int) {
      shipment(shipmentUrl: $id) {
        costLayers(first: $first) {
          ...Layer
        }
      }
    }
  `,
  [LAYER],
);

const COLUMNS: Column<ResultOf<typeof LAYER>>[] = [
  {
    label: 'Came in with',
    field: 'description',
    link: 'documentUrl',
    render: ({ description }) => description ?? 'Not in stock, so at the last cost',
  },
  { label: 'Date', field: 'date', kind: 'date' },
  { label: 'Units', field: 'units', kind: 'quantity' },
  { label: 'Unit cost', field: 'unitCost', kind: 'unitMoney', cost: true },
  { label: 'Value', field: 'value', kind: 'money', cost: true },
];

/** What is left of a FIFO product's layers. */
export function OpenLayers({ product }: { product: string }): ReactNode {
  const [cursors, setCursors] = useState<string[]>([]);
  const query = useRead(OPEN, { id: product, first: PAGE + 1, after: cursors.at(-1) });
  return (
    <Panel title="Cost layers" about="What is left of each receipt. The one at the top goes next." flush>
      <Loaded query={query}>
        {(data) => {
          const layers = data.product?.costLayers ?? [];
          const next = layers.length > PAGE ? layers[PAGE - 1]?.layerId : null;
          if (!layers.length && !cursors.length)
            return (
              <Text p="md" size="sm" c="dimmed">
                None is held, so there are no layers.
              </Text>
            );
          return (
            <>
              <DataTable label="Cost layers" rows={layers.slice(0, PAGE)} columns={COLUMNS} />
              {(next || cursors.length > 0) && (
                <Group className="table-footer no-print" gap="xs" justify="end">
                  <Button
                    variant="default"
                    size="xs"
                    disabled={!cursors.length}
                    onClick={() => setCursors(cursors.slice(0, -1))}
                  >
                    Older
                  </Button>
                  <Button
                    variant="default"
                    size="xs"
                    disabled={!next}
                    onClick={() => next && setCursors([...cursors, next])}
                  >
                    Newer
                  </Button>
                </Group>
              )}
            </>
          );
        }}
      </Loaded>
    </Panel>
  );
}

/** The layers that a shipment took. Nothing where it has no FIFO product. */
export function TakenLayers({ shipment }: { shipment: string }): ReactNode {
  const { data } = useRead(TAKEN, useSession().seesCosts ? { id: shipment, first: MOST_TAKEN + 1 } : null);
  const layers = data?.shipment?.costLayers ?? [];
  if (!layers.length) return null;
  const about =
    layers.length > MOST_TAKEN ? `The first ${MOST_TAKEN} layers that it took.` : 'The layers that it took.';
  return (
    <Panel title="Cost layers" about={about} flush>
      <DataTable label="Cost layers" rows={layers.slice(0, MOST_TAKEN)} columns={[PRODUCT_COLUMN, ...COLUMNS]} />
    </Panel>
  );
}
