import { decimal } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import {
  DocumentLines,
  DocumentPage,
  Figures,
  Found,
  PRODUCT_COLUMN,
  PRODUCT_NAME,
  type ResultOf,
  formatDate,
  formatQuantity,
  graphql,
  useParam,
  useRead,
  withParams,
} from '../kit';
import { ENTRY } from './history';
import { CorrectDates, DateCorrections } from './lot-dates';
import { STOCK_COLUMNS, STOCK_ROW, lotPage } from './stock-items';

const TRACE = graphql(
  `
    query Trace($product: String!, $lot: String!) {
      it: lotTrace(product: $product, lotId: $lot) {
        lots {
          depth
          lotId
          product {
            ...ProductName
          }
        }
        receipts {
          ...Entry
        }
        builds {
          ...Entry
        }
        transfers {
          ...Entry
        }
        customerShipments {
          ...Entry
        }
        otherMovements {
          ...Entry
        }
        held {
          ...StockRow
        }
      }
    }
  `,
  [ENTRY, STOCK_ROW, PRODUCT_NAME],
);

type Entries = (ResultOf<typeof ENTRY> | null)[] | null;

const present = <Row,>(rows: (Row | null)[] | null): Row[] => rows?.filter((row) => row !== null) ?? [];
const unitsOf = (rows: { units: number | null }[]): string =>
  formatQuantity(decimal.abs(decimal.sum(rows.map(({ units }) => String(units ?? 0)))));

function Movements({ title, party, entries }: { title: string; party?: string; entries: Entries }): ReactNode {
  if (!entries?.length) return null;
  return (
    <DocumentLines
      title={title}
      rows={present(entries)}
      columns={[
        { label: 'Entry', field: 'transactionDescription', link: 'documentUrl' },
        { label: 'Date', field: 'recordDate', kind: 'date' },
        { label: party ?? 'Party', field: 'party.name', link: 'party.partyUrl', optional: true },
        PRODUCT_COLUMN,
        { label: 'Lot', field: 'lotId', optional: true },
        { label: 'Place', field: 'sublocation.name' },
        { label: 'Units', field: 'units', kind: 'change', corner: true },
      ]}
    />
  );
}

export function LotPage(): ReactNode {
  const [product, lot] = [useParam('product'), useParam('lot')];
  return (
    <Found query={useRead(TRACE, { product, lot })}>
      {(trace) => {
        const [held, sold] = [present(trace.held), present(trace.customerShipments)];
        const related = trace.lots?.filter(({ depth }) => depth !== 0) ?? [];
        const own = trace.lots?.find(({ depth }) => depth === 0);
        const named = own?.product;
        // Every row of a lot carries its present dates.
        const { expiryDate = null, manufactureDate = null } =
          [held, sold, trace.receipts, trace.builds, trace.otherMovements]
            .flat()
            .find((row) => row?.lotId === own?.lotId && row?.product?.productUrl === named?.productUrl) ?? {};
        const it = { product, lotId: own?.lotId ?? lot, expiryDate, manufactureDate };
        return (
          <DocumentPage
            title={`Lot ${lot}`}
            about={`Recall trace of ${[named?.productId ?? product, named?.title].filter(Boolean).join(', ')}, and of all that was made from it.`}
            back={{ label: 'Stock', to: withParams('/stock/items', { product }) }}
            actions={<CorrectDates lot={it} />}
          >
            <Figures
              figures={[
                { label: 'Customers reached', value: new Set(sold.flatMap(({ party }) => party?.partyUrl ?? [])).size },
                { label: 'Shipments', value: new Set(sold.map(({ documentUrl }) => documentUrl)).size },
                { label: 'Units shipped', value: unitsOf(sold) },
                { label: 'Units still held', value: unitsOf(held) },
                { label: 'Expires', value: expiryDate ? formatDate(expiryDate) : 'Never' },
                ...(manufactureDate ? [{ label: 'Made', value: formatDate(manufactureDate) }] : []),
              ]}
            />
            <Movements title="Where it came from" party="Supplier" entries={trace.receipts} />
            <Movements title="Who got it" party="Customer" entries={trace.customerShipments} />
            {held.length > 0 && <DocumentLines title="Still held" rows={held} columns={STOCK_COLUMNS} />}
            {related.length > 0 && (
              <DocumentLines
                title="Related lots"
                rows={related}
                columns={[
                  PRODUCT_COLUMN,
                  { label: 'Lot', field: 'lotId', link: lotPage },
                  { label: 'Relation', render: ({ depth }) => ((depth ?? 0) < 0 ? 'Went into it' : 'Made from it') },
                ]}
              />
            )}
            <Movements title="Builds" entries={trace.builds} />
            <Movements title="Transfers" entries={trace.transfers} />
            <Movements title="Returns and losses" entries={trace.otherMovements} />
            <DateCorrections lot={it} />
          </DocumentPage>
        );
      }}
    </Found>
  );
}
