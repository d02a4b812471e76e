import type { ReactNode } from 'react';
import { useAllowed, useSession } from '../../session/session';
import { type Column, cellOf } from './column';

interface LabeledValuesProps<Row> {
  of: Row;
  values: Column<NoInfer<Row>>[];
  /** One to a line, each beside its label. */
  listed?: boolean;
}

/** A record's labelled values. Those that it lacks are left out. */
export function LabeledValues<Row>({ of, values, listed }: LabeledValuesProps<Row>): ReactNode {
  const { timeZone } = useSession().company;
  return (
    <dl className="labeled-values" data-listed={listed}>
      {values.filter(useAllowed()).map((column) => {
        const content = cellOf(of, column, timeZone);
        return (
          content && (
            <div key={column.label} data-wide={column.wide} className={column.unprinted ? 'no-print' : undefined}>
              <dt>{column.label}</dt>
              <dd>{content}</dd>
            </div>
          )
        );
      })}
    </dl>
  );
}
