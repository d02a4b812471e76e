import { type ComponentType, createContext } from 'react';
import type { Collection } from '../../api/collections';

/** What a list is showing, for a toolbar action such as an export. */
export interface ListView {
  label: string;
  collection: Collection;
  /** Its search, filters and sort as the connection's arguments, without paging. */
  args: Record<string, unknown>;
  /** The columns that the user may see. A field is a dotted path, such as `product.title`. */
  columns: { label: string; field: string; args?: string }[];
}

export const ListActions = createContext<ComponentType<ListView>[]>([]);
