import { NativeSelect } from '@mantine/core';
import { Calendar } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import {
  type Column,
  Empty,
  Figures,
  FilterBar,
  Loaded,
  Panel,
  type ResultOf,
  exportedOf,
  formatDate,
  formatMoney,
  graphql,
  optionsOf,
  useAddress,
  useRead,
  useSession,
  withParams,
} from '../kit';
import { type ExportChoice, ExportMenu } from '../sheets/export-menu';
import { PagedTable } from '../sheets/paged-table';
import { KnownAtInput } from './known-at-input';
import { MonthEndPage, useLocks, useMonth } from './month';

const CHANGES = graphql(`
  query MonthChanges($asOf: Date, $knownAt: Date!) {
    valuationChanges(asOf: $asOf, knownAt: $knownAt) {
      before
      after
      difference
      changes {
        kind
        description
        documentUrl
        recordDate
        recordCreated
        user {
          name
        }
        units
        recosting
        total
      }
    }
  }
`);

type Change = NonNullable<NonNullable<ResultOf<typeof CHANGES>['valuationChanges']>['changes']>[number];

const KINDS = optionsOf('ValuationChange.kind');

const COLUMNS: Column<Change>[] = [
  { label: 'Document', field: 'description', link: 'documentUrl' },
  { label: 'Dated', field: 'recordDate', kind: 'date' },
  { label: 'Change', field: 'kind', render: ({ kind }) => KINDS.find(({ value }) => value === kind)?.label },
  { label: 'By', field: 'user.name' },
  { label: 'When', field: 'recordCreated', kind: 'moment' },
  { label: 'Units', field: 'units', kind: 'change', minor: true },
  { label: 'Effect on value', field: 'total', kind: 'money', corner: true },
  { label: 'Of which recosting', field: 'recosting', kind: 'money', minor: true },
];

export function MonthChanges(): ReactNode {
  const month = useMonth();
  const { get, set } = useAddress();
  const { timeZone } = useSession().company;
  const calendar = new Calendar(timeZone);
  const all = useLocks();
  const [label, day] =
    month.isOver && calendar.endOf(month.end) < new Date().toISOString() ? ['ended', month.end] : ['began', month.eve];
  const start = { value: calendar.endOf(day), label: `The month ${label}` };
  // A lock is the nearest thing on record to the moment of a report.
  const locks = (all ?? []).flatMap(({ through, recordCreated: value }) =>
    through && value && value > start.value ? { through, value, label: `The lock through ${formatDate(through)}` } : [],
  );
  const knownAt = get('knownAt') || (locks.find(({ through }) => through >= month.end) ?? locks.at(-1) ?? start).value;
  const moments = [start, ...locks].map(({ value, label }) => ({ value, label }));
  const query = useRead(CHANGES, all ? { asOf: month.end, knownAt } : null);
  const report = query.data?.valuationChanges;
  const exported: ExportChoice = {
    run: ({ exportReport }, job) =>
      exportReport(`Changes to ${month.key}`, COLUMNS.flatMap(exportedOf<Change>), report?.changes ?? [], job),
  };
  const valuation = (at?: string): string => withParams('/stock/valuation', { asOf: month.end, knownAt: at });
  return (
    <MonthEndPage>
      <Figures
        figures={[
          { label: 'Closing value as known then', value: formatMoney(report?.before), to: valuation(knownAt) },
          { label: 'As known now', value: formatMoney(report?.after), to: valuation() },
          { label: 'Difference', value: formatMoney(report?.difference) },
        ]}
      />
      <Panel flush>
        <FilterBar actions={!!report?.changes?.length && <ExportMenu choices={[exported]} />}>
          <NativeSelect
            size="xs"
            label="Since"
            miw={230}
            style={{ gridColumn: '1 / -1' }}
            data={
              moments.some(({ value }) => value === knownAt)
                ? moments
                : [...moments, { value: knownAt, label: 'Another moment' }]
            }
            value={knownAt}
            onChange={({ target }) => set({ knownAt: target.value })}
          />
          <KnownAtInput label="Moment" blank={knownAt} />
        </FilterBar>
        <Loaded query={query}>
          {() =>
            report?.changes?.length ? (
              <PagedTable label="Changes" rows={report.changes} columns={COLUMNS} />
            ) : (
              <Empty title={`Nothing has changed ${month.name} since then`}>
                Whatever is entered late, repriced or canceled shows here, with who did it.
              </Empty>
            )
          }
        </Loaded>
      </Panel>
    </MonthEndPage>
  );
}
