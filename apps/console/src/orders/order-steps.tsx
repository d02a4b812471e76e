import type { ReactNode } from 'react';
import { Fields, FormButton, LinkButton, StepButton, formatQuantity, pageOf, withParams } from '../kit';
import { KINDS, orderTypeOf } from './kinds';
import type { Order } from './order';
import { DetailFields, detailsOf } from './order-form';

/** `open` is the units that no shipment has filled yet. */
export function OrderSteps({ order, open }: { order: Order; open: string }): ReactNode {
  const { origin, verb } = KINDS[orderTypeOf(order.type)];
  const input = { id: order.orderUrl ?? '' };
  const params = { order: order.orderId };
  const [draft, committed] = [order.status === 'ORDER_CREATED', order.status === 'ORDER_LOCKED'];
  const waiting = committed && open !== '0';
  const sold = order.shipmentList?.some(
    (each) => each?.type === 'SALES_SHIPMENT' && each.status === 'SHIPMENT_SHIPPED',
  );
  return (
    <>
      {(draft || committed) && (
        <StepButton
          label="Cancel order"
          danger
          mutation="orderCancel"
          input={input}
          confirm="What is still open is released. Its shipments stay as they are."
          done="Order canceled"
        />
      )}
      {draft ? (
        <>
          <LinkButton to={`${pageOf(order.orderUrl)}/edit`} variant="default" role="operator">
            Edit
          </LinkButton>
          <StepButton label="Commit" primary mutation="orderCommit" input={input} done="Order committed" />
        </>
      ) : (
        <FormButton label="Edit details" mutation="orderUpdate" update initial={detailsOf(order)} done="Order saved">
          <Fields>
            <DetailFields />
          </Fields>
        </FormButton>
      )}
      {sold && (
        <LinkButton to={withParams('/returns/new', params)} variant="default" role="operator">
          Start a return
        </LinkButton>
      )}
      {committed && (
        <StepButton
          label="Complete"
          primary={!waiting}
          mutation="orderComplete"
          input={input}
          confirm={
            waiting ? `Units still open: ${formatQuantity(open)}. Completing the order releases them.` : undefined
          }
          done="Order completed"
        />
      )}
      {waiting && origin && (
        <LinkButton to={withParams('/pick-list', params)} variant="default">
          Pick list
        </LinkButton>
      )}
      {waiting && (
        <LinkButton to={withParams('/shipments/new', params)} role="operator">
          {verb}
        </LinkButton>
      )}
    </>
  );
}
