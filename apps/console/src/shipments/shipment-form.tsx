import type { ReactNode } from 'react';
import {
  AddressFields,
  DateField,
  Fields,
  FormPage,
  Found,
  LineEditor,
  NotesField,
  NumberField,
  Only,
  Panel,
  PickerField,
  Repeated,
  SelectField,
  TextField,
  newLine,
  nodesOf,
  optionsOf,
  useParam,
  useRead,
} from '../kit';
import { KINDS, type ShipmentType, isShipmentType, pricedAtCost } from './kinds';
import { ORDER, type Order, outstandingLines, typeFilling } from './outstanding';
import { fieldsOf, pathOf, titleOf, useShipment } from './shipment';

export function Charges(): ReactNode {
  return (
    <Repeated name="adjustments" noun="charge" blank={{ allocateBy: 'SUBTOTAL' }}>
      {(path) => (
        <>
          <TextField name={`${path}.description`} label="Charge" placeholder="Freight" />
          <NumberField name={`${path}.amount`} label="Amount" required />
          <SelectField
            name={`${path}.allocateBy`}
            label="Shared by"
            options={optionsOf('ShipmentCharge.allocateBy')}
            required
          />
        </>
      )}
    </Repeated>
  );
}

export function CarriageFields(): ReactNode {
  return (
    <>
      <PickerField name="carrier" label="Carrier" source="carrier" />
      <TextField name="trackingCode" label="Tracking number" />
    </>
  );
}

export const PostingDate = (): ReactNode => <DateField name="date" label="Date" description="Blank means now." />;

export function DetailFields({ addressed = false }: { addressed?: boolean }): ReactNode {
  return (
    <>
      <CarriageFields />
      <DateField name="receiveDateEstimated" label="Expected arrival" />
      {addressed && <AddressFields name="shipTo" />}
      <NotesField name="publicNotes" label="Public notes" />
      <NotesField name="privateNotes" label="Notes for staff" />
    </>
  );
}

function Route({ type }: { type: ShipmentType }): ReactNode {
  const { party, origin, destination } = KINDS[type];
  return (
    <Panel>
      <Fields>
        {party && <PickerField name="party" label={party.label} source={party.source} />}
        {origin && <PickerField name="origin" label="From" source="location" required />}
        {destination && <PickerField name="destination" label="To" source="location" required />}
      </Fields>
    </Panel>
  );
}

function Lines({ type, ordered }: { type: ShipmentType; ordered: boolean }): ReactNode {
  const { origin, columns } = KINDS[type];
  return (
    <LineEditor
      columns={columns}
      locationField={origin ? 'origin' : 'destination'}
      inbound={!origin}
      closed={ordered && !!origin}
      autoFocus={ordered}
      defaults={({ itemPrice }) => (type === 'SALES_SHIPMENT' && !ordered ? { unitPrice: itemPrice } : {})}
    />
  );
}

function ChargesFor({ type }: { type: ShipmentType }): ReactNode {
  return (
    type !== 'TRANSFER' && (
      <Only cost={pricedAtCost(type)}>
        <Charges />
      </Only>
    )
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
      done="Shipment saved"
    >
      {!known && <Route type={type} />}
      <Lines type={type} ordered={!!order} />
      <Panel title="Details">
        <Fields>
          <PostingDate />
          <DetailFields />
          <ChargesFor type={type} />
        </Fields>
      </Panel>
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
  return (
    <Found query={useShipment()}>
      {(shipment) => {
        const type = shipment.type as ShipmentType;
        const initial = {
          id: shipment.shipmentUrl,
          party: shipment.party?.partyUrl,
          origin: shipment.origin?.facilityUrl,
          destination: shipment.destination?.facilityUrl,
          adjustments: shipment.adjustments?.some(({ amount }) => amount === null)
            ? undefined
            : (shipment.adjustments ?? undefined),
          lines: nodesOf(shipment.itemList).map((item) =>
            newLine(item.product, { ...fieldsOf(item), quantity: item.quantity }),
          ),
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
            <ChargesFor type={type} />
          </FormPage>
        );
      }}
    </Found>
  );
}
