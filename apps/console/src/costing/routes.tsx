import type { Section } from '../kit';
import { AverageChangeList, AverageChangePage } from './average-changes';
import { MethodChangeList, MethodChangePage } from './method-changes';

export const section: Section = {
  routes: [
    { path: '/cost-changes', page: AverageChangeList, cost: true },
    { path: '/cost-changes/:id', page: AverageChangePage },
    { path: '/method-changes', page: MethodChangeList, cost: true },
    { path: '/method-changes/:id', page: MethodChangePage },
  ],
};
