import { IconTag } from '@tabler/icons-react';
import type { Section } from '../kit';
import { ProductList } from './product-list';
import { ProductPage } from './product-page';

export const section: Section = {
  nav: [{ group: 'Records', order: 10, label: 'Products', to: '/products', icon: IconTag }],
  routes: [
    { path: '/products', page: ProductList },
    { path: '/products/:id', page: ProductPage },
  ],
};
