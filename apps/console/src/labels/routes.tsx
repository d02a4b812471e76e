import { IconBarcode } from '@tabler/icons-react';
import type { Section } from '../kit';
import { PrintBins, PrintShortCodes } from './label-sheet';
import { ShortCodes } from './short-codes';

export const section: Section = {
  nav: [{ group: 'Records', order: 40, label: 'Labels', to: '/labels', icon: IconBarcode }],
  routes: [
    { path: '/labels', page: ShortCodes },
    { path: '/labels/print', page: PrintShortCodes },
    { path: '/labels/bins', page: PrintBins },
  ],
};
