import type { ReactNode } from 'react';
import {
  CheckField,
  DateField,
  Fields,
  FormPage,
  Found,
  LineEditor,
  NotesField,
  Panel,
  PickerField,
  TextField,
  lineOf,
  nodesOf,
  pageOf,
  useParam,
  useSession,
} from '../kit';
import { KINDS, type OrderType, orderTypeOf } from './kinds';
import { type Order, titleOf, useOrder } from './order';

/** What may still change once an order is committed. */
export function DetailFields(): ReactNode {
  return (
    <>
      <DateField name="dueDate" label="Due date" />
      <TextField name="reference" label="Their reference" />
      <NotesField name="publicNotes" label="Notes for the other party" />
      <NotesField name="privateNotes" label="Notes for staff" />
    </>
  );
}

export function detailsOf({
  orderUrl: id,
  dueDate,
  reference,
  publicNotes,
  privateNotes,
}: Order): Record<string, string | null> {
  return { id, dueDate, reference, publicNotes, privateNotes };
}

function OrderFields({ type, isNew }: { type: OrderType; isNew?: boolean }): ReactNode {
  const { party, origin, destination, columns, cost } = KINDS[type];
  const { seesCosts } = useSession();
  return (
    <>
      <Panel>
        <Fields>
          {party && <PickerField name="party" label={party.label} source={party.source} first={isNew} />}
          {origin && <PickerField name="origin" label="From" source="location" required />}
          {destination && <PickerField name="destination" label="To" source="location" required />}
        </Fields>
      </Panel>
      {/* Sending lines again would clear the prices that this user cannot see. */}
      {(isNew || !cost || seesCosts) && (
        <LineEditor
          columns={columns}
          defaults={({ itemPrice, standardCost }) => (party ? { unitPrice: cost ? standardCost : itemPrice } : {})}
        />
      )}
      <Panel title="Details">
        <Fields>
          {isNew && <TextField name="orderId" label="Order number" placeholder="The next number" />}
          <DateField name="orderDate" label={isNew ? 'Order date, if not today' : 'New order date'} />
          <DetailFields />
        </Fields>
        {origin && (
          <CheckField
            name="allowBackorder"
            label="Allow a backorder"
            description="Otherwise it can be committed only when all of it is available."
          />
        )}
      </Panel>
    </>
  );
}

export function NewOrder(): ReactNode {
  const type = orderTypeOf(useParam('type'));
  const { noun, about, home } = KINDS[type];
  return (
    <FormPage
      key={type}
      title={`New ${noun.toLowerCase()}`}
      about={about}
      back={home}
      mutation="orderCreate"
      initial={{ type, allowBackorder: true, lines: [] }}
      submit={[{ label: 'Save draft' }, { label: 'Commit', with: { commit: true } }]}
      done="Order saved"
    >
      <OrderFields type={type} isNew />
    </FormPage>
  );
}

export function EditOrder(): ReactNode {
  const { seesCosts } = useSession();
  return (
    <Found query={useOrder()}>
      {(order) => {
        const type = orderTypeOf(order.type);
        const lines = nodesOf(order.itemList).map((item) =>
          lineOf(item, { quantity: item.quantity, unitPrice: item.unitPrice }),
        );
        const initial = {
          ...detailsOf(order),
          party: (order.customer ?? order.supplier)?.partyUrl,
          origin: order.origin?.facilityUrl,
          destination: order.destination?.facilityUrl,
          allowBackorder: order.allowBackorder,
          lines: seesCosts || !KINDS[type].cost ? lines : undefined,
        };
        return (
          <FormPage
            title="Edit order"
            back={{ label: titleOf(order), to: `${pageOf(order.orderUrl)}` }}
            mutation="orderUpdate"
            update
            initial={initial}
            submit="Save"
            done="Order saved"
          >
            <OrderFields type={type} />
          </FormPage>
        );
      }}
    </Found>
  );
}
