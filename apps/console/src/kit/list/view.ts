import { type ComponentType, createContext } from 'react';
import type { Collection, RowFragment, Variables } from '../../api/collections';
import type { ExportedColumn } from '../table/exported';

/** What a list is showing, for a toolbar action such as an export. */
export interface ListView {
  label: string;
  collection: Collection;
  /** Its search, filters and sort as the connection's arguments, without paging. */
  args: Record<string, unknown>;
  /** What it selects of each row, and the variables that this uses. */
  row: RowFragment<unknown>;
  variables: Variables | undefined;
  /** The columns that the user may see. */
  columns: ExportedColumn[];
}

export const ListActions = createContext<ComponentType<ListView>[]>([]);
