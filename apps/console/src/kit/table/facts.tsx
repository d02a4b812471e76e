import type { ReactNode } from 'react';
import { useAllowed, useSession } from '../../session/session';
import { type Column, cellOf } from './column';

interface FactsProps<Row> {
  of: Row;
  facts: Column<NoInfer<Row>>[];
  /** One to a line, each beside its label. */
  listed?: boolean;
}

/** A record's labelled values. Those that it lacks are left out. */
export function Facts<Row>({ of, facts, listed }: FactsProps<Row>): ReactNode {
  const { timeZone } = useSession().company;
  return (
    <dl className="facts" data-listed={listed}>
      {facts.filter(useAllowed()).map((fact) => {
        const content = cellOf(of, fact, timeZone);
        return (
          content && (
            <div key={fact.label} data-wide={fact.wide}>
              <dt>{fact.label}</dt>
              <dd>{content}</dd>
            </div>
          )
        );
      })}
    </dl>
  );
}
