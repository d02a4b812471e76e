import type { ReactNode } from 'react';
import { Fields, FormButton, LinkButton, NumberField, PickerField, StepButton, binsOf, nodesOf } from '../kit';
import { isDraft, pricedAtCost } from './kinds';
import { type Shipment, kindOf, pathOf } from './shipment';
import { CarriageFields, Charges, DetailFields, PostingDate } from './shipment-form';

interface Props {
  shipment: Shipment;
}

function EditDetails({ shipment }: Props): ReactNode {
  const { shipmentUrl: id, carrier, trackingCode, receiveDateEstimated, shipTo, publicNotes, privateNotes } = shipment;
  const initial = {
    id,
    carrier: carrier?.partyUrl,
    trackingCode,
    receiveDateEstimated,
    shipTo,
    publicNotes,
    privateNotes,
  };
  return (
    <FormButton label="Edit details" mutation="shipmentUpdate" update initial={initial} done="Shipment saved">
      <Fields>
        <DetailFields addressed={!!shipment.origin} />
      </Fields>
    </FormButton>
  );
}

/** A late price or freight bill. Only the prices that the user changes are sent, since a product's lines may differ. */
function EditCosts({ shipment }: Props): ReactNode {
  const items = [
    ...new Map(nodesOf(shipment.itemList).map((item) => [`${item.product?.productId} ${item.packing}`, item])).values(),
  ];
  const prices = items.map(({ product, packing }) => ({
    product: product?.productUrl,
    packing: packing ?? ' ',
    _needs: 'unitPrice',
  }));
  return (
    <FormButton
      label="Change costs"
      cost
      mutation="shipmentCostsUpdate"
      initial={{ id: shipment.shipmentUrl, prices, adjustments: shipment.adjustments }}
      done="Costs saved, and later entries recosted"
    >
      <Fields>
        {items.map(({ product, packing, unitPrice }, i) => (
          <NumberField
            key={i}
            name={`prices.${i}.unitPrice`}
            label={`New price of ${product?.productId}${packing ? `, case of ${packing}` : ''}`}
            description={unitPrice === null ? 'It has none yet.' : `Now ${unitPrice}.`}
          />
        ))}
        <Charges />
      </Fields>
    </FormButton>
  );
}

export function ShipmentSteps({ shipment }: Props): ReactNode {
  const { type, status } = shipment;
  const { origin, destination } = kindOf(shipment);
  const input = { id: shipment.shipmentUrl ?? '' };
  const path = pathOf(shipment);
  const draft = isDraft(status);
  const packed = status === 'SHIPMENT_PACKED';
  const packs = origin && !destination;
  if (status === 'SHIPMENT_CANCELLED') return null;
  return (
    <>
      <StepButton
        label="Cancel shipment"
        danger
        mutation="shipmentCancel"
        input={input}
        confirm="Whatever it moved is put back, and it cannot be reopened."
        done="Shipment canceled"
      />
      <EditDetails shipment={shipment} />
      {draft && (
        <LinkButton to={`${path}/edit`} variant="default" role="operator">
          Edit lines
        </LinkButton>
      )}
      {!draft && !origin && pricedAtCost(type) && <EditCosts shipment={shipment} />}
      {origin && (draft || packed) && (
        <LinkButton to={`${path}/pick-list`} variant="default">
          Pick list
        </LinkButton>
      )}
      {origin && !draft && (
        <LinkButton to={`${path}/packing-slip`} variant="default">
          Packing slip
        </LinkButton>
      )}
      {packed && (
        <>
          <FormButton
            label="Move"
            title="Move the packed goods"
            submit="Move"
            mutation="shipmentMovePacked"
            initial={input}
            done="Moved"
          >
            <PickerField
              name="sublocation"
              label="To bin"
              source={binsOf(shipment.origin?.location?.facilityUrl)}
              required
              first
            />
          </FormButton>
          <StepButton label="Unpack" mutation="shipmentUnpack" input={input} done="Unpacked" />
        </>
      )}
      {origin && (draft || packed) && (
        <FormButton
          label="Ship"
          submit="Ship"
          primary={packed || !packs}
          mutation="shipmentShip"
          initial={{ ...input, carrier: shipment.carrier?.partyUrl, trackingCode: shipment.trackingCode }}
          done="Shipped"
        >
          <Fields>
            <CarriageFields />
            <PostingDate />
          </Fields>
        </FormButton>
      )}
      {packs && draft && <StepButton label="Pack" primary mutation="shipmentPack" input={input} done="Packed" />}
      {destination && (origin ? status === 'SHIPMENT_SHIPPED' : draft) && (
        <LinkButton to={`${path}/receive`} role="operator">
          Receive
        </LinkButton>
      )}
    </>
  );
}
