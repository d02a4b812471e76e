import type { Section } from '../kit';
import { MethodChangeList, MethodChangePage } from './method-changes';

export const section: Section = {
  routes: [
    { path: '/method-changes', page: MethodChangeList, cost: true },
    { path: '/method-changes/:id', page: MethodChangePage },
  ],
};
