import { IconArrowsExchange, IconClipboardCheck, IconPackage, IconPackageImport, IconTruck } from '@tabler/icons-react';
import { useQueries } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { type Arguments, type Collection, Figures, formatQuantity, readCount, useSession } from '../kit';

const counting = <C extends Collection>(
  collection: C,
  where: Arguments<C>,
): { collection: C; where: Arguments<C> } => ({ collection, where });

const QUEUES = [
  {
    label: 'Orders to pack',
    icon: IconPackage,
    to: '/shipping',
    ...counting('order', { type: 'SALES_ORDER', outstanding: true }),
  },
  {
    label: 'Packed, to ship',
    icon: IconTruck,
    to: '/shipments?status=SHIPMENT_PACKED',
    ...counting('shipment', { status: 'SHIPMENT_PACKED' }),
  },
  {
    label: 'Orders to receive',
    icon: IconPackageImport,
    to: '/receiving',
    ...counting('order', { type: 'PURCHASE_ORDER', outstanding: true }),
  },
  {
    label: 'Transfers in transit',
    icon: IconArrowsExchange,
    to: '/transfers?transfers.status=SHIPMENT_SHIPPED',
    ...counting('shipment', { type: 'TRANSFER', status: 'SHIPMENT_SHIPPED' }),
  },
  {
    label: 'Waiting for approval',
    icon: IconClipboardCheck,
    to: '/variances?awaitingApproval=true',
    cost: true,
    ...counting('variance', { awaitingApproval: true }),
  },
];

export function Waiting(): ReactNode {
  const { seesCosts } = useSession();
  const queues = QUEUES.filter((queue) => seesCosts || !('cost' in queue));
  const counts = useQueries({
    queries: queues.map(({ collection, where }) => ({
      queryKey: ['count', collection, where],
      queryFn: () => readCount(collection, where),
    })),
  });
  return <Figures figures={queues.map((queue, i) => ({ ...queue, value: formatQuantity(counts[i]?.data) }))} />;
}
