import { Anchor, NativeSelect, Progress, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router-dom';
import { KnownAtInput } from '../journal/known-at-input';
import {
  type Column,
  DataTable,
  Empty,
  Figures,
  FilterBar,
  Loaded,
  Panel,
  Picker,
  type ResultOf,
  SettledInput,
  exportedOf,
  formatMoney,
  formatQuantity,
  graphql,
  request,
  useAddress,
  useRead,
  withParams,
} from '../kit';
import { type ExportChoice, ExportMenu } from '../sheets/export-menu';
import { StockPage } from './stock-page';
import { ValuedUnits } from './valued-units';

const VALUATION = graphql(`
  query Valuation($asOf: Date, $knownAt: Date, $location: [String], $by: [ValuationDimension!]) {
    valuation(asOf: $asOf, knownAt: $knownAt, location: $location, groupBy: $by) {
      units
      value
      workInProgress
      total
      groups {
        location {
          facilityUrl
          name
        }
        category
        product {
          productId
          title
        }
        units
        value
        workInProgress
        total
      }
    }
  }
`);

type Group = NonNullable<NonNullable<ResultOf<typeof VALUATION>['valuation']>['groups']>[number];

const GROUPS = {
  LOCATION: { label: 'Location', field: 'location.name', link: 'location.facilityUrl' },
  CATEGORY: {
    label: 'Category',
    render: ({ category }) =>
      category ?? (
        <Text span inherit c="dimmed">
          No category
        </Text>
      ),
  },
} satisfies Record<string, Column<Group>>;
const PRODUCT: Column<Group> = { label: 'Product', field: 'product.productId', detail: 'product.title' };
const AMOUNTS: Column<Group>[] = [
  { label: 'Units', field: 'units', kind: 'quantity' },
  { label: 'Inventory', field: 'value', kind: 'money' },
  { label: 'Work in progress', field: 'workInProgress', minor: true, kind: 'money' },
  { label: 'Total', field: 'total', corner: true, kind: 'money' },
];

interface Scope {
  asOf: string | null;
  knownAt: string | null;
  location: string[] | null;
}

export function valuationExport(scope: Scope, by: keyof typeof GROUPS, byProduct: boolean): ExportChoice {
  return {
    by: byProduct ? 'by product' : undefined,
    async run({ exportReport }, job) {
      const { valuation } = await request(VALUATION, { ...scope, by: byProduct ? [by, 'PRODUCT'] : [by] });
      const columns = [GROUPS[by], ...(byProduct ? [PRODUCT] : []), ...AMOUNTS].flatMap(exportedOf<Group>);
      const name = ['Valuation', scope.asOf, scope.knownAt && `known at ${scope.knownAt}`].filter(Boolean).join(' ');
      await exportReport(name, columns, valuation?.groups ?? [], job);
    },
  };
}

export function Valuation(): ReactNode {
  const { get, set } = useAddress();
  const by = get('by') === 'CATEGORY' ? 'CATEGORY' : 'LOCATION';
  const [asOf, knownAt] = [get('asOf') || null, get('knownAt') || null];
  const scope = { asOf, knownAt, location: get('location') ? [get('location')] : null };
  const query = useRead(VALUATION, { ...scope, by: [by] });
  const exported = (byProduct: boolean): ExportChoice => valuationExport(scope, by, byProduct);
  const totals = query.data?.valuation;
  return (
    <StockPage>
      <Figures
        figures={[
          { label: 'Total value', value: formatMoney(totals?.total) },
          { label: 'Inventory', value: formatMoney(totals?.value) },
          { label: 'Work in progress', value: formatMoney(totals?.workInProgress) },
          { label: 'Units', value: formatQuantity(totals?.units) },
        ]}
      />
      {knownAt ? (
        <Text size="sm" c="dimmed">
          This leaves out whatever has been entered, repriced or canceled since.{' '}
          <Anchor
            component={Link}
            inherit
            underline="always"
            to={withParams('/month-end/changes', { month: (asOf ?? knownAt).slice(0, 7), knownAt })}
          >
            See what has changed that month
          </Anchor>
        </Text>
      ) : (
        <ValuedUnits asOf={get('asOf')} location={get('location')} />
      )}
      <Panel flush>
        <FilterBar actions={<ExportMenu choices={[exported(false), exported(true)]} />}>
          <NativeSelect
            size="xs"
            label="Break down by"
            data={[
              { value: 'LOCATION', label: 'Location' },
              { value: 'CATEGORY', label: 'Category' },
            ]}
            value={by}
            onChange={({ target }) => set({ by: target.value })}
          />
          <Picker
            size="xs"
            label="Location"
            placeholder="All"
            source="location"
            anyStatus
            value={get('location')}
            onChange={(location) => set({ location })}
          />
          <SettledInput size="xs" type="date" label="As of" value={get('asOf')} onSettle={(asOf) => set({ asOf })} />
          <KnownAtInput />
        </FilterBar>
        <Loaded query={query}>
          {({ valuation }) =>
            valuation?.groups?.length ? (
              <DataTable
                label="Valuation"
                rows={valuation.groups}
                columns={[
                  GROUPS[by],
                  {
                    label: 'Share',
                    render: ({ total }) => (
                      <Progress
                        miw={80}
                        aria-label="Share of the total"
                        value={Math.max(0, (100 * (total ?? 0)) / (valuation.total || 1))}
                      />
                    ),
                  },
                  ...AMOUNTS,
                ]}
              />
            ) : (
              <Empty title="No stock was held" />
            )
          }
        </Loaded>
      </Panel>
    </StockPage>
  );
}
