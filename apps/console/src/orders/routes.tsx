import { IconReceipt, IconShoppingCart } from '@tabler/icons-react';
import { Navigate } from 'react-router-dom';
import type { Section } from '../kit';
import { CopyOrder, EditOrder, NewOrder } from './order-form';
import { OrderList } from './order-list';
import { OrderPage } from './order-page';

export const section: Section = {
  nav: [
    { group: 'Sell and buy', order: 10, label: 'Sales orders', to: '/sales-orders', icon: IconReceipt },
    { group: 'Sell and buy', order: 11, label: 'Purchase orders', to: '/purchase-orders', icon: IconShoppingCart },
  ],
  routes: [
    { path: '/orders', page: () => <Navigate to="/sales-orders" replace /> },
    { path: '/sales-orders', page: () => <OrderList type="SALES_ORDER" /> },
    { path: '/purchase-orders', page: () => <OrderList type="PURCHASE_ORDER" /> },
    { path: '/transfer-orders', page: () => <OrderList type="TRANSFER_ORDER" /> },
    { path: '/orders/new', page: NewOrder, role: 'operator' },
    { path: '/orders/:id', page: OrderPage },
    { path: '/orders/:id/copy', page: CopyOrder, role: 'operator' },
    { path: '/orders/:id/edit', page: EditOrder, role: 'operator' },
  ],
};
