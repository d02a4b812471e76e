import { Button } from '@mantine/core';
import { IconFileTypePdf } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useContext } from 'react';
import { StepsContext, graphql, request, useAllowed } from '../kit';
import { download } from '../sheets/api';
import { KINDS, orderTypeOf } from './kinds';
import type { Order } from './order';

const PDF = graphql(`
  query OrderPdf($order: ID!) {
    orderPdf(order: $order) {
      fileName
      content
    }
  }
`);

/** Saves the order as the other party is sent it. */
export function PdfButton({ order }: { order: Order }): ReactNode {
  const steps = useContext(StepsContext);
  const { mutate, isPending } = useMutation({
    mutationFn: async () => {
      const { orderPdf: file } = await request(PDF, { order: order.orderUrl ?? '' });
      if (file) download(file.fileName, [Uint8Array.from(atob(file.content), (byte) => byte.charCodeAt(0))]);
    },
    onSuccess: () => steps?.report(null),
    onError: ({ message }) => steps?.report({ reason: message, code: 'UNAVAILABLE', path: null }),
  });
  if (!useAllowed()({ cost: KINDS[orderTypeOf(order.type)].cost })) return null;
  return (
    <Button
      variant="default"
      leftSection={<IconFileTypePdf size={16} aria-hidden />}
      loading={isPending}
      onClick={() => mutate()}
    >
      {order.type === 'SALES_ORDER' ? 'Confirmation' : 'Download'} PDF
    </Button>
  );
}
