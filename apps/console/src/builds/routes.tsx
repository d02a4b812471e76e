import { IconTool } from '@tabler/icons-react';
import type { Section } from '../kit';
import { EditBill, NewBill } from './bill-form';
import { BillList } from './bill-list';
import { BillPage } from './bill-page';
import { BUILDS } from './build';
import { EditBuild, NewBuild } from './build-form';
import { BuildList } from './build-list';
import { BuildPage } from './build-page';

export const section: Section = {
  nav: [{ group: 'Warehouse', order: 21, ...BUILDS, icon: IconTool }],
  routes: [
    { path: '/builds', page: BuildList },
    { path: '/builds/new', page: NewBuild, role: 'operator' },
    { path: '/builds/:id', page: BuildPage },
    { path: '/builds/:id/edit', page: EditBuild, role: 'operator' },
    { path: '/boms', page: BillList },
    { path: '/boms/new', page: NewBill, role: 'manager' },
    { path: '/boms/:id', page: BillPage },
    { path: '/boms/:id/edit', page: EditBill, role: 'manager' },
  ],
};
