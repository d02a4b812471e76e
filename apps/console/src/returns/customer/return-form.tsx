import type { ReactNode } from 'react';
import { useSearchParams } from 'react-router-dom';
import { CurrencyFields, useFormCurrency } from '../../currencies/currency-fields';
import {
  DateField,
  Fields,
  FormPage,
  Found,
  type LineColumn,
  LineEditor,
  NotesField,
  Panel,
  Picker,
  PickerField,
  type Source,
  lineOf,
  nodesOf,
  optionsOf,
  pageOf,
  useParam,
  useRead,
  useSession,
} from '../../kit';
import { HOME, type Return, titleOf, useReturn } from './return';
import { ORDER, SALE, type Sold, soldLines } from './sold';

const SALES: Source = {
  collection: 'shipment',
  label: 'shipmentId(formatter: "none")',
  hint: 'shipDate(formatter: "default")',
  where: { type: 'SALES_SHIPMENT', status: 'SHIPMENT_SHIPPED', sort: [{ field: 'shipDate', mode: 'desc' }] },
};

const COLUMNS: LineColumn[] = [
  {
    name: 'reason',
    label: 'Reason',
    suggestions: ['Damaged in transit', 'Defective', 'Not as described', 'Unwanted', 'Wrong item'],
  },
  { name: 'disposition', label: 'Disposition', options: optionsOf('ReturnItem.disposition') },
];

export function NoteFields(): ReactNode {
  return (
    <>
      <NotesField name="publicNotes" label="Public notes" />
      <NotesField name="notes" label="Notes for staff" />
    </>
  );
}

export const notesOf = ({ returnUrl: id, notes, publicNotes }: Return): Record<string, unknown> => ({
  id,
  notes,
  publicNotes,
});

/** Goods from a sale come back at its prices. `saved` is the return that is being edited. */
function Goods({ sold, saved }: { sold: boolean; saved?: Return }): ReactNode {
  const isNew = !saved;
  const currency = useFormCurrency(saved?.currency, 'customer');
  const isForeign = currency !== useSession().company.currency;
  return (
    <>
      <LineEditor
        title={isForeign && !sold ? `What comes back, in ${currency}` : 'What comes back'}
        columns={[...COLUMNS, 'sublocation', 'lotId', sold ? 'packing' : 'unitPrice']}
        locationField={isNew ? 'location' : '_location'}
        closed={sold && isNew}
        autoFocus={sold}
        defaults={({ itemPrice }) => ({ disposition: 'RESTOCK', unitPrice: sold || isForeign ? null : itemPrice })}
      />
      <Panel title="Details">
        <Fields>
          <DateField name="returnDate" label={isNew ? 'Return date, if not today' : 'New return date'} />
          <NoteFields />
        </Fields>
      </Panel>
    </>
  );
}

interface FormProps {
  about?: string;
  source?: { saleShipment?: string | null; order?: string | null };
  sales?: Sold[];
}

function Form({ about, source, sales = [] }: FormProps): ReactNode {
  const [, setParams] = useSearchParams();
  const initial = { ...source, location: sales[0]?.origin?.location?.facilityUrl, lines: soldLines(sales) };
  return (
    <FormPage
      title="New customer return"
      about={about ?? 'With no sale, goods come back at their average cost.'}
      back={HOME}
      mutation="returnCreate"
      initial={initial}
      submit="Create return"
      done="Return created"
    >
      <Panel>
        <Fields>
          {!source?.order && (
            <Picker
              label="Sale shipment"
              placeholder="None"
              source={SALES}
              value={source?.saleShipment ?? ''}
              onChange={(sale) => setParams(sale ? { sale } : {}, { replace: true })}
            />
          )}
          {!source && <PickerField name="customer" label="Customer" source="customer" />}
          <PickerField name="location" label="Back to" source="location" required />
          {!source && <CurrencyFields partyField="customer" />}
        </Fields>
      </Panel>
      <Goods sold={!!source} />
    </FormPage>
  );
}

const describe = (what: string, customer: string | null | undefined): string =>
  `From ${what}${customer ? ` to ${customer}` : ''}. Lines left blank stay with the customer.`;

/** `?sale=` or `?order=` names what the goods were sold in. */
export function NewReturn(): ReactNode {
  const [saleId, orderId] = [useParam('sale'), useParam('order')];
  const sale = useRead(SALE, saleId ? { id: saleId } : null);
  const order = useRead(ORDER, orderId ? { id: orderId } : null);
  if (saleId)
    return (
      <Found key={saleId} query={sale}>
        {(it) => (
          <Form
            about={describe(`sale ${it.shipmentId}`, it.party?.name)}
            source={{ saleShipment: it.shipmentUrl }}
            sales={[it]}
          />
        )}
      </Found>
    );
  if (!orderId) return <Form />;
  return (
    <Found query={order}>
      {(it) => {
        const sales = (it.shipmentList ?? []).flatMap((each) =>
          each?.type === 'SALES_SHIPMENT' && each.status === 'SHIPMENT_SHIPPED' ? each : [],
        );
        return (
          <Form
            about={describe(`order ${it.orderId}`, it.customer?.name)}
            source={{ order: it.orderUrl }}
            sales={sales}
          />
        );
      }}
    </Found>
  );
}

export function EditReturn(): ReactNode {
  return (
    <Found query={useReturn()}>
      {(it) => {
        const lines = nodesOf(it.itemList).map((item) =>
          lineOf(item, {
            quantity: item.quantity,
            unitPrice: item.unitPrice,
            reason: item.reason,
            disposition: item.disposition,
          }),
        );
        const sold = !!(it.saleShipment ?? it.order);
        const initial = {
          ...notesOf(it),
          customer: sold ? undefined : it.customer?.partyUrl,
          lines,
          _location: it.location?.location?.facilityUrl,
        };
        return (
          <FormPage
            title="Edit return"
            back={{ label: titleOf(it), to: `${pageOf(it.returnUrl)}` }}
            mutation="returnUpdate"
            update
            initial={initial}
            submit="Save"
            done="Return saved"
          >
            {!sold && (
              <Panel>
                <Fields>
                  <PickerField name="customer" label="Customer" source="customer" />
                </Fields>
              </Panel>
            )}
            <Goods sold={sold} saved={it} />
          </FormPage>
        );
      }}
    </Found>
  );
}
