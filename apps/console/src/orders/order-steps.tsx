import type { ReactNode } from 'react';
import { RateField } from '../currencies/currency-fields';
import { Fields, FormButton, LinkButton, StepButton, formatQuantity, pageOf, withParams } from '../kit';
import { FillButton } from './fill-button';
import { KINDS, orderTypeOf } from './kinds';
import type { Order } from './order';
import { DeliveryFields, DetailFields, deliveryOf, detailsOf } from './order-details';
import { PdfButton } from './pdf-button';
import { fillingOf } from './progress';

/** `open` is the units that no shipment has filled yet. */
export function OrderSteps({ order, open }: { order: Order; open: string }): ReactNode {
  const { origin } = KINDS[orderTypeOf(order.type)];
  const input = { id: order.orderUrl ?? '' };
  const params = { order: order.orderId };
  const [draft, committed] = [order.status === 'ORDER_CREATED', order.status === 'ORDER_LOCKED'];
  const waiting = committed && open !== '0';
  const shipments = fillingOf(order);
  const sold = shipments.some(({ type, status }) => type === 'SALES_SHIPMENT' && status === 'SHIPMENT_SHIPPED');
  const packed = committed && !waiting && shipments.find(({ status }) => status === 'SHIPMENT_PACKED');
  return (
    <>
      {(draft || committed) && (
        <StepButton
          label="Cancel order"
          danger
          mutation="orderCancel"
          input={input}
          confirm="What is outstanding is released. Its shipments stay as they are."
          done="Order canceled"
        />
      )}
      <PdfButton order={order} />
      <LinkButton to={`${pageOf(order.orderUrl)}/copy`} variant="default" role="operator">
        Copy
      </LinkButton>
      {draft ? (
        <>
          <LinkButton to={`${pageOf(order.orderUrl)}/edit`} variant="default" role="operator">
            Edit
          </LinkButton>
          <StepButton label="Commit" primary mutation="orderCommit" input={input} done="Order committed" />
        </>
      ) : (
        <FormButton
          label="Edit details"
          mutation="orderUpdate"
          update
          initial={{ ...detailsOf(order), ...(committed && deliveryOf(order)) }}
          done="Order saved"
        >
          <Fields>
            <DetailFields />
            <RateField currency={order.currency} />
            {committed && <DeliveryFields type={orderTypeOf(order.type)} />}
          </Fields>
        </FormButton>
      )}
      {committed && (
        <LinkButton to={`${pageOf(order.orderUrl)}/edit`} variant="default" role="operator">
          Edit lines
        </LinkButton>
      )}
      {sold && (
        <LinkButton to={withParams('/returns/new', params)} variant="default" role="operator">
          Start a return
        </LinkButton>
      )}
      {committed && (
        <StepButton
          label="Complete"
          primary={!waiting && !packed}
          mutation="orderComplete"
          input={input}
          confirm={
            waiting ? `Units outstanding: ${formatQuantity(open)}. Completing the order releases them.` : undefined
          }
          done="Order completed"
        />
      )}
      {waiting && origin && (
        <LinkButton to={withParams('/pick-list', params)} variant="default">
          Pick list
        </LinkButton>
      )}
      {waiting && <FillButton order={order} />}
      {packed && (
        <LinkButton to={`${pageOf(packed.shipmentUrl)}`} role="operator">
          Ship
        </LinkButton>
      )}
    </>
  );
}
