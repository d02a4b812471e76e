import type { Icon } from '@tabler/icons-react';
import type { ComponentType } from 'react';
import type { Needs } from '../../session/session';
import type { ListView } from '../list/view';

export const NAV_GROUPS = ['Home', 'Sell and buy', 'Warehouse', 'Records', 'Company'] as const;

export interface SectionRoute extends Needs {
  path: string;
  page: ComponentType;
}

export interface NavItem extends Needs {
  group: (typeof NAV_GROUPS)[number];
  /** Its place in the group, lowest first. */
  order: number;
  label: string;
  to: string;
  icon: Icon;
}

/** What a folder adds to the console. Its `routes.tsx` exports one as `section`. */
export interface Section {
  routes: SectionRoute[];
  nav?: NavItem[];
  /** Shown in the toolbar of every list. */
  listAction?: ComponentType<ListView>;
}
