import { IconAddressBook } from '@tabler/icons-react';
import type { Section } from '../kit';
import { PartyList } from './party-list';
import { PartyPage } from './party-page';

export const section: Section = {
  nav: [{ group: 'Records', order: 30, label: 'Parties', to: '/parties', icon: IconAddressBook }],
  routes: [
    { path: '/parties', page: PartyList },
    { path: '/parties/:id', page: PartyPage },
  ],
};
