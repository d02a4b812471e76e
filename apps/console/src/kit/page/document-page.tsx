import type { UseQueryResult } from '@tanstack/react-query';
import { type ReactNode, createContext, useContext, useState } from 'react';
import type { Refused } from '../../api/write';
import type { Column } from '../table/column';
import { DataTable } from '../table/data-table';
import { ChangesPanel } from './changes';
import { DeadEnd } from './dead-end';
import { useRouteId } from './links';
import { Page, type PageProps, Panel } from './page';
import { Loaded, Problem } from './states';

interface Steps {
  refusal: Refused | null;
  report: (refusal: Refused | null) => void;
}

export const StepsContext = createContext<Steps | null>(null);

interface FoundProps<Data> {
  query: UseQueryResult<{ it: Data | null }>;
  children: (record: Data) => ReactNode;
}

/** Shows the record that a query selects under the alias `it`. */
export function Found<Data>({ query, children }: FoundProps<Data>): ReactNode {
  const missing = (
    <DeadEnd title="Not found">There is no such record. Check the address, or find it in its list.</DeadEnd>
  );
  return <Loaded query={query}>{({ it }) => (it ? children(it) : missing)}</Loaded>;
}

/**
 * A page whose `actions` hold step buttons. It shows their refusals, and so does its `DocumentLines`. `changesOf` is the
 * kind of the record in the address, whose changes it then offers.
 */
export function DocumentPage({ children, changesOf, ...page }: PageProps & { changesOf?: string }): ReactNode {
  const id = useRouteId();
  const [refusal, report] = useState<Refused | null>(null);
  return (
    <StepsContext.Provider value={{ refusal, report }}>
      <Page {...page}>
        {refusal && <Problem>{refusal.reason}</Problem>}
        {children}
        {changesOf && <ChangesPanel of={{ kind: changesOf, id }} />}
      </Page>
    </StepsContext.Provider>
  );
}

interface DocumentLinesProps<Row> {
  title?: string;
  /** The list that a refusal's path names. */
  path?: string;
  rows: readonly Row[];
  columns: Column<NoInfer<Row>>[];
  rowActions?: (row: Row) => ReactNode;
  footer?: ReactNode;
}

export function DocumentLines<Row>({
  title = 'Lines',
  path = 'lines',
  footer,
  ...table
}: DocumentLinesProps<Row>): ReactNode {
  const refusal = useContext(StepsContext)?.refusal;
  const problem = (index: number): string | undefined =>
    `${refusal?.path}.`.startsWith(`${path}.${index}.`) ? refusal?.reason : undefined;
  return (
    <Panel title={title} flush>
      <DataTable label={title} problem={problem} {...table} />
      {footer && <div className="table-footer">{footer}</div>}
    </Panel>
  );
}
