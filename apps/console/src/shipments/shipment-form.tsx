import type { ReactNode } from 'react';
import { chargeValues } from '../currencies/charges';
import { CurrencyFields, RateField, useFormCurrency } from '../currencies/currency-fields';
import { ownRateOf } from '../currencies/money';
import {
  Fields,
  FormPage,
  Found,
  LineEditor,
  Only,
  Panel,
  PickerField,
  PostingDate,
  useParam,
  useRead,
  useSession,
} from '../kit';
import { PartyPicker } from '../parties/party-picker';
import { askAboutExcess } from './excess';
import { KINDS, type ShipmentType, isShipmentType, pricedAtCost } from './kinds';
import { ORDER, type Order, outstandingLines, typeFilling } from './outstanding';
import { linesOf, pathOf, titleOf, useShipment } from './shipment';
import { Charges, DetailFields, Packages } from './shipment-fields';

const VERBS = { SHIPMENT_PACKED: 'Pack', SHIPMENT_SHIPPED: 'Ship', SHIPMENT_DELIVERED: 'Receive' };

function Route({ type }: { type: ShipmentType }): ReactNode {
  const { party, origin, destination } = KINDS[type];
  return (
    <Panel>
      <Fields>
        {party && <PartyPicker {...party} />}
        {origin && <PickerField name="origin" label="From" source="location" required />}
        {destination && <PickerField name="destination" label="To" source="location" required />}
        {party && <CurrencyFields />}
      </Fields>
    </Panel>
  );
}

/** `source` is the currency of its order. */
interface PartProps {
  type: ShipmentType;
  source?: string | null;
}

function Lines({ type, ordered, source }: PartProps & { ordered: boolean }): ReactNode {
  const { origin, columns } = KINDS[type];
  const currency = useFormCurrency(source);
  const isForeign = currency !== useSession().company.currency;
  return (
    <LineEditor
      title={isForeign ? `Lines, in ${currency}` : undefined}
      columns={columns}
      locationField={origin ? 'origin' : 'destination'}
      inbound={!origin}
      closed={ordered && !!origin}
      autoFocus={ordered}
      defaults={({ itemPrice }) =>
        type === 'SALES_SHIPMENT' && !ordered && !isForeign ? { unitPrice: itemPrice } : {}
      }
    />
  );
}

function ChargesPanel({ type, source }: PartProps): ReactNode {
  const currency = useFormCurrency(source);
  const about =
    type === 'TRANSFER'
      ? 'Each adds to the value of the goods.'
      : 'Each is shared over the lines. A discount is a negative amount.';
  return (
    <Only cost={pricedAtCost(type)}>
      <Panel title="Charges" about={about}>
        <Charges currency={currency} />
      </Panel>
    </Only>
  );
}

function Form({ type, order }: { type: ShipmentType; order?: Order }): ReactNode {
  const { task, home, steps, origin, destination } = KINDS[type];
  const places = [
    origin && order?.origin && `from ${order.origin.name}`,
    destination && order?.destination && `into ${order.destination.name}`,
  ];
  const known = !!order && (!origin || !!order.origin) && (!destination || !!order.destination);
  const initial = {
    type,
    order: order?.orderUrl,
    origin: origin && order?.origin?.facilityUrl,
    destination: destination && order?.destination?.facilityUrl,
    lines: order ? outstandingLines(order) : [],
  };
  return (
    <FormPage
      title={order ? `${task.split(' ')[0]} order ${order.orderId}` : task}
      about={order && [(order.customer ?? order.supplier)?.name, ...places].filter(Boolean).join(', ')}
      back={home}
      mutation="shipmentCreate"
      initial={initial}
      submit={[{ label: 'Save draft' }, ...steps]}
      ask={({ advanceTo, lines }) => (advanceTo ? askAboutExcess(VERBS[advanceTo], order?.orderUrl, lines) : null)}
      done="Shipment saved"
    >
      {!known && <Route type={type} />}
      <Lines type={type} ordered={!!order} source={order?.currency} />
      <Panel title="Details">
        <Fields>
          <PostingDate />
          {known && <RateField currency={order.currency} />}
          <DetailFields />
          {origin && <Packages />}
        </Fields>
      </Panel>
      <ChargesPanel type={type} source={order?.currency} />
    </FormPage>
  );
}

/** `?order=` fills an order. Otherwise `?type=` says which kind to make. */
export function NewShipment(): ReactNode {
  const [id, type] = [useParam('order'), useParam('type')];
  const order = useRead(ORDER, id ? { id } : null);
  if (id) return <Found query={order}>{(found) => <Form type={typeFilling(found)} order={found} />}</Found>;
  return <Form type={isShipmentType(type) ? type : 'SALES_SHIPMENT'} />;
}

export function EditShipment(): ReactNode {
  const { seesCosts } = useSession();
  return (
    <Found query={useShipment()}>
      {(shipment) => {
        const type = shipment.type as ShipmentType;
        const [adjustments, miscellaneousCharges] = [shipment.adjustments, shipment.miscellaneousCharges].map(
          chargeValues,
        );
        const initial = {
          id: shipment.shipmentUrl,
          party: shipment.party?.partyUrl,
          origin: shipment.origin?.facilityUrl,
          destination: shipment.destination?.facilityUrl,
          currency: shipment.currency,
          exchangeRate: ownRateOf(shipment),
          // Charges that the user cannot see must not be cleared by their edit.
          ...((seesCosts || !pricedAtCost(type)) && { adjustments, miscellaneousCharges }),
          lines: linesOf(shipment, 'quantity'),
        };
        return (
          <FormPage
            title="Edit lines"
            back={{ label: titleOf(shipment), to: pathOf(shipment) }}
            mutation="shipmentUpdate"
            update
            initial={initial}
            submit="Save"
            done="Shipment saved"
          >
            {!shipment.order && <Route type={type} />}
            <Lines type={type} ordered={false} />
            <ChargesPanel type={type} />
          </FormPage>
        );
      }}
    </Found>
  );
}
