import { IconArrowBackUp, IconTruckReturn } from '@tabler/icons-react';
import type { Section } from '../kit';
import { ReceiveReturn } from './customer/receive-return';
import { HOME as CUSTOMER_RETURNS } from './customer/return';
import { EditReturn, NewReturn } from './customer/return-form';
import { ReturnList } from './customer/return-list';
import { ReturnPage } from './customer/return-page';
import { ReturnSummary } from './customer/return-summary';
import { HOME as SUPPLIER_RETURNS } from './supplier/supplier-return';
import { EditSupplierReturn, SupplierReturnForm } from './supplier/supplier-return-form';
import { SupplierReturnList } from './supplier/supplier-return-list';
import { SupplierReturnPage } from './supplier/supplier-return-page';

export const section: Section = {
  nav: [
    { group: 'Sell and buy', order: 20, ...CUSTOMER_RETURNS, icon: IconArrowBackUp },
    { group: 'Sell and buy', order: 21, ...SUPPLIER_RETURNS, icon: IconTruckReturn },
  ],
  routes: [
    { path: '/returns', page: ReturnList },
    { path: '/returns/summary', page: ReturnSummary },
    { path: '/returns/new', page: NewReturn, role: 'operator' },
    { path: '/returns/:id', page: ReturnPage },
    { path: '/returns/:id/edit', page: EditReturn, role: 'operator' },
    { path: '/returns/:id/receive', page: ReceiveReturn, role: 'operator' },
    { path: '/supplier-returns', page: SupplierReturnList },
    { path: '/supplier-returns/new', page: SupplierReturnForm, role: 'operator' },
    { path: '/supplier-returns/:id', page: SupplierReturnPage },
    { path: '/supplier-returns/:id/edit', page: EditSupplierReturn, role: 'operator' },
  ],
};
