import { IconBuildingWarehouse } from '@tabler/icons-react';
import type { Section } from '../kit';
import { FacilityList } from './facility-list';
import { FacilityPage } from './facility-page';

export const section: Section = {
  nav: [{ group: 'Records', order: 20, label: 'Locations and bins', to: '/facilities', icon: IconBuildingWarehouse }],
  routes: [
    { path: '/facilities', page: FacilityList },
    { path: '/facilities/:id', page: FacilityPage },
  ],
};
