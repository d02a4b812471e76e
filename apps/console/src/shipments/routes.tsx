import {
  IconArrowsExchange,
  IconBuildingStore,
  IconPackageExport,
  IconPackageImport,
  IconTruck,
} from '@tabler/icons-react';
import type { Section } from '../kit';
import { Bench } from './bench';
import { Consolidation } from './consolidation';
import { CounterSale } from './counter-sale';
import { PackingSlip } from './packing-slip';
import { OrderPickList, ShipmentPickList } from './pick-list';
import { AllShipments, Receiving, Shipping, Transfers } from './queues';
import { NewQuickTransfer, QuickTransferList, QuickTransferPage } from './quick-transfers';
import { ReceivePage } from './receive-page';
import { EditShipment, NewShipment } from './shipment-form';
import { ShipmentPage } from './shipment-page';

export const section: Section = {
  nav: [
    {
      group: 'Sell and buy',
      order: 9,
      label: 'Counter sale',
      to: '/counter-sale',
      icon: IconBuildingStore,
      role: 'operator',
    },
    { group: 'Warehouse', order: 10, label: 'Receiving', to: '/receiving', icon: IconPackageImport },
    { group: 'Warehouse', order: 11, label: 'Shipping', to: '/shipping', icon: IconPackageExport },
    { group: 'Warehouse', order: 12, label: 'Transfers', to: '/transfers', icon: IconArrowsExchange },
    { group: 'Warehouse', order: 13, label: 'Shipments', to: '/shipments', icon: IconTruck },
  ],
  routes: [
    { path: '/receiving', page: Receiving },
    { path: '/shipping', page: Shipping },
    { path: '/shipping/bench', page: Bench, role: 'operator' },
    { path: '/counter-sale', page: CounterSale, role: 'operator' },
    { path: '/transfers', page: Transfers },
    { path: '/shipments', page: AllShipments },
    { path: '/shipments/consolidation', page: Consolidation, role: 'manager' },
    { path: '/shipments/new', page: NewShipment, role: 'operator' },
    { path: '/shipments/:id', page: ShipmentPage },
    { path: '/shipments/:id/edit', page: EditShipment, role: 'operator' },
    { path: '/shipments/:id/receive', page: ReceivePage, role: 'operator' },
    { path: '/shipments/:id/packing-slip', page: PackingSlip },
    { path: '/shipments/:id/pick-list', page: ShipmentPickList },
    { path: '/pick-list', page: OrderPickList },
    { path: '/quick-transfers', page: QuickTransferList },
    { path: '/quick-transfers/new', page: NewQuickTransfer, role: 'operator' },
    { path: '/quick-transfers/:id', page: QuickTransferPage },
  ],
};
