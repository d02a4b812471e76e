import type { ButtonProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { LinkButton, pageOf, withParams } from '../kit';
import { isDraft } from '../shipments/kinds';
import { KINDS, orderTypeOf } from './kinds';
import { fillingOf } from './progress';

interface Fillable {
  orderId: string | null;
  type: string | null;
  shipmentList: readonly ({ shipmentUrl: string | null; type: string | null; status: string | null } | null)[] | null;
}

/** Leads to the order's draft shipment if it has one, so that a second is not made by mistake. */
export function FillButton({ order, ...look }: { order: Fillable } & ButtonProps): ReactNode {
  const draft = pageOf(fillingOf(order).find(({ status }) => isDraft(status))?.shipmentUrl);
  return (
    <LinkButton to={draft ?? withParams('/shipments/new', { order: order.orderId })} role="operator" {...look}>
      {draft ? 'Open draft' : KINDS[orderTypeOf(order.type)].verb}
    </LinkButton>
  );
}
