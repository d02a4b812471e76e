import { NativeSelect, Progress, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import {
  DataTable,
  Empty,
  Figures,
  FilterBar,
  Loaded,
  Panel,
  Picker,
  SettledInput,
  formatMoney,
  formatQuantity,
  graphql,
  useAddress,
  useRead,
} from '../kit';
import { StockPage } from './stock-page';

const VALUATION = graphql(`
  query Valuation($asOf: Date, $location: [String], $by: ValuationDimension!) {
    valuation(asOf: $asOf, location: $location, groupBy: [$by]) {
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
        units
        value
        workInProgress
        total
      }
    }
  }
`);

export function Valuation(): ReactNode {
  const { get, set } = useAddress();
  const by = get('by') === 'CATEGORY' ? 'CATEGORY' : 'LOCATION';
  const query = useRead(VALUATION, {
    by,
    asOf: get('asOf') || null,
    location: get('location') ? [get('location')] : null,
  });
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
      <Panel flush>
        <FilterBar>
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
        </FilterBar>
        <Loaded query={query}>
          {({ valuation }) =>
            valuation?.groups?.length ? (
              <DataTable
                label="Valuation"
                rows={valuation.groups}
                columns={[
                  by === 'LOCATION'
                    ? { label: 'Location', field: 'location.name', link: 'location.facilityUrl' }
                    : {
                        label: 'Category',
                        render: ({ category }) =>
                          category ?? (
                            <Text span inherit c="dimmed">
                              No category
                            </Text>
                          ),
                      },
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
                  { label: 'Units', field: 'units', kind: 'quantity' },
                  { label: 'Inventory', field: 'value', kind: 'money' },
                  { label: 'Work in progress', field: 'workInProgress', minor: true, kind: 'money' },
                  { label: 'Total', field: 'total', corner: true, kind: 'money' },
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
