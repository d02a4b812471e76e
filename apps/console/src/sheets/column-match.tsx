import { NativeSelect, Text } from '@mantine/core';
import type { Column, Kind, Plan } from '@tallyhouse/sheets';
import type { ReactNode } from 'react';
import { Panel } from '../kit';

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
    label: required ? `${label} *` : label,
  }));
  // Once the user changes one, every match is spelled out, so that no other column moves by itself.
  const shown = Object.fromEntries(
    fields.map(({ value }) => [value, map[value] ?? plan.columns.find(({ field }) => field === value)?.letter ?? '']),
  );

  function match({ letter }: Column, field: string): void {
    const freed = Object.entries(shown).map(([name, held]) => [name, held === letter ? '' : held] as const);
    set({ ...Object.fromEntries(freed), ...(field && { [field]: letter }) });
  }

  const matched = plan.columns.filter(({ field }) => field).length;
  return (
    <Panel title="Columns" about={`${matched} of ${plan.columns.length} are imported. * marks a required field.`} flush>
      <div className="import-columns">
        {plan.columns.map((column) => (
          <div key={column.letter} className="import-column">
            <div>
              <Text size="sm" fw={550} c={column.field ? undefined : 'dimmed'} truncate>
                {column.heading ? `${column.letter}: ${column.heading}` : column.letter}
              </Text>
              <Text size="xs" c="dimmed" truncate>
                {column.samples.join(' · ')}
              </Text>
            </div>
            <NativeSelect
              size="xs"
              aria-label={`Import column ${column.heading || column.letter} as`}
              data={[{ value: '', label: 'Not imported' }, ...fields]}
              value={fields.find(({ value }) => shown[value] === column.letter)?.value ?? ''}
              onChange={({ target }) => match(column, target.value)}
            />
          </div>
        ))}
      </div>
    </Panel>
  );
}
