import { NativeSelect } from '@mantine/core';
import { type Column, type Kind, type Plan, counted } from '@tallyhouse/sheets';
import type { ReactNode } from 'react';
import { DataTable, Panel } from '../kit';

interface ColumnMatchProps {
  kind: Kind;
  plan: Plan;
  map: Record<string, string>;
  set: (map: Record<string, string>) => void;
}

export function ColumnMatch({ kind, plan, map, set }: ColumnMatchProps): ReactNode {
  if (plan.headerRow === null) return null;
  const fields = Object.entries(kind.fields).map(([value, { label, required }]) => ({
    value,
    label: required ? `${label} (required)` : label,
  }));
  // Once the user changes one, every match is spelled out, so that no other column moves by itself.
  const shown = Object.fromEntries(
    fields.map(({ value }) => [value, map[value] ?? plan.columns.find(({ field }) => field === value)?.letter ?? '']),
  );

  function match({ letter }: Column, field: string): void {
    const freed = Object.entries(shown).map(([name, held]) => [name, held === letter ? '' : held] as const);
    set({ ...Object.fromEntries(freed), ...(field && { [field]: letter }) });
  }

  return (
    <Panel
      title="Columns"
      about={`${counted(plan.rowCount, 'row')} below the header in row ${plan.headerRow}; ${plan.format}.`}
      flush
    >
      <DataTable
        label="Columns"
        rows={plan.columns.map((column) => ({
          ...column,
          values: column.samples.map((text) => text.slice(0, 30)).join(' · '),
        }))}
        columns={[
          {
            label: 'Column and its first values',
            render: ({ letter, heading }) => (heading ? `${letter}: ${heading}` : letter),
            detail: 'values',
          },
        ]}
        rowActions={(column) => (
          <NativeSelect
            size="xs"
            w={240}
            aria-label={`Import column ${column.heading || column.letter} as`}
            data={[{ value: '', label: 'Not imported' }, ...fields]}
            value={fields.find(({ value }) => shown[value] === column.letter)?.value ?? ''}
            onChange={({ target }) => match(column, target.value)}
          />
        )}
      />
    </Panel>
  );
}
