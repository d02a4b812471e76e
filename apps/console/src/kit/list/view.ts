import { type ComponentType, createContext } from 'react';
import type { Collection, RowFragment } from '../../api/collections';
import type { ExportedColumn } from '../table/exported';

/** What a list is showing, for a toolbar action such as an export. */
export interface ListView {
  label: string;
  collection: Collection;
  /** Its search, filters and sort as the connection's arguments, without paging. */
  args: Record<string, unknown>;
  /** What it selects of each row. */
  row: RowFragment<unknown>;
  /** The columns that the user may see. */
  columns: ExportedColumn[];
}

export const ListActions = createContext<ComponentType<ListView>[]>([]);
