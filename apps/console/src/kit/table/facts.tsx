import type { ReactNode } from 'react';
import { useAllowed, useSession } from '../../session/session';
import { type Column, cellOf } from './column';

/** A record's labelled values. Those that it lacks are left out. */
export function Facts<Row>({ of, facts }: { of: Row; facts: Column<NoInfer<Row>>[] }): ReactNode {
  const { timeZone } = useSession().company;
  return (
    <dl className="facts">
      {facts.filter(useAllowed()).map((fact) => {
        const content = cellOf(of, fact, timeZone);
        return (
          content && (
            <div key={fact.label}>
              <dt>{fact.label}</dt>
              <dd>{content}</dd>
            </div>
          )
        );
      })}
    </dl>
  );
}
