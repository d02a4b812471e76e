import { Button, NativeSelect, Text } from '@mantine/core';
import type { Column, ImportOptions, Kind, Plan } from '@tallyhouse/sheets';
import type { ReactNode } from 'react';
import { Panel } from '../kit';

interface ColumnMatchProps {
  kind: Kind;
  plan: Plan;
  options: ImportOptions;
  set: (changes: ImportOptions) => void;
}

export function ColumnMatch({ kind, plan, options, set }: ColumnMatchProps): ReactNode {
  if (plan.headerRow === null) return null;
  const map = options.map ?? plan.map;
  const fields = Object.entries(kind.fields)
    .filter(([name, { internal }]) => !internal || plan.columns.some(({ field }) => field === name))
    .filter(([, { ofStock }]) => !ofStock || options.openingStock)
    .map(([value, { label, required }]) => ({ value, label: required ? `${label} *` : label }));
  // The user's choice shows at once, before the file has been checked again.
  const fieldOf = ({ letter, field }: Column): string =>
    Object.keys(map).find((name) => map[name] === letter) ?? (field && !(field in map) ? field : '');

  function match(column: Column, field: string): void {
    const before = fieldOf(column);
    // A field that several columns fill keeps the first of the others.
    const other = plan.columns.find((each) => each !== column && fieldOf(each) === before)?.letter ?? '';
    set({ map: { ...map, ...(before && { [before]: other }), ...(field && { [field]: column.letter }) } });
  }

  const isChosen = Object.keys(map).length > 0;
  const matched = plan.columns.filter(({ field }) => field).length;
  const recalled = isChosen && !options.map ? ' This is the match that you last chose for these headings.' : '';
  return (
    <Panel
      title="Columns"
      about={`${matched} of ${plan.columns.length} are imported. * marks a required field.${recalled}`}
      actions={
        isChosen && (
          <Button variant="default" size="xs" onClick={() => set({ map: {} })}>
            Forget my match
          </Button>
        )
      }
      flush
    >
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
              value={fieldOf(column)}
              onChange={({ target }) => match(column, target.value)}
            />
          </div>
        ))}
      </div>
    </Panel>
  );
}
