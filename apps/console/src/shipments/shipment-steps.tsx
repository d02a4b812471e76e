import { groupBy } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import { chargeValues } from '../currencies/charges';
import { RateField } from '../currencies/currency-fields';
import { ownRateOf, useMoney } from '../currencies/money';
import {
  DateField,
  Fields,
  FormButton,
  LinkButton,
  NumberField,
  PickerField,
  PostingDate,
  type Question,
  StepButton,
  binsOf,
  formatQuantity,
  formatUnitMoney,
  nodesOf,
  withParams,
} from '../kit';
import { askAboutExcess } from './excess';
import { isDraft } from './kinds';
import { type Shipment, filledOrder, isSummary, kindOf, linesOf, pathOf } from './shipment';
import { CarriageFields, Charges, DetailFields, Packages, ShipToFields } from './shipment-fields';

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
    packages: shipment.packages,
    publicNotes,
    privateNotes,
  };
  return (
    <FormButton label="Edit details" mutation="shipmentUpdate" update initial={initial} done="Shipment saved">
      <Fields>
        <DetailFields />
        {shipment.origin && <ShipToFields />}
        <Packages />
      </Fields>
    </FormButton>
  );
}

/** A late price or freight bill. Only the prices that the user changes are sent, each for its own line. */
function EditCosts({ shipment }: Props): ReactNode {
  const [adjustments, miscellaneousCharges] = [shipment.adjustments, shipment.miscellaneousCharges].map(chargeValues);
  const skus = nodesOf(shipment.itemList).flatMap(({ product }) => product?.productId ?? []);
  const { currency, exchangeRate } = shipment;
  const items = shipment.type === 'TRANSFER' ? [] : nodesOf(shipment.itemList);
  const prices = items.map(({ product }, line) => ({ product: product?.productUrl, line, _needs: 'unitPrice' }));
  const isPosted =
    shipment.type !== 'SALES_SHIPMENT' &&
    shipment.type !== 'SALES_RETURN' &&
    (shipment.status === 'SHIPMENT_SHIPPED' || shipment.status === 'SHIPMENT_DELIVERED');
  const alike = groupBy(items, ({ product }) => product?.productId);
  return (
    <FormButton
      label="Change costs"
      cost
      mutation="shipmentCostsUpdate"
      initial={{ id: shipment.shipmentUrl, prices, adjustments, miscellaneousCharges }}
      done="Costs saved, and later entries recosted"
    >
      <Fields>
        {items.map(({ product, packing, quantity, lotId, unitPrice }, i) => (
          <NumberField
            key={i}
            name={`prices.${i}.unitPrice`}
            label={`New price of ${product?.productId}${alike.get(product?.productId)?.length === 1 ? '' : `, line ${i + 1}`}`}
            description={[
              `${formatQuantity(quantity)}${packing ? ` × ${packing}` : ''}`,
              lotId && `of lot ${lotId}`,
              unitPrice === null ? 'with no price yet' : `now at ${formatUnitMoney(unitPrice)}`,
            ]
              .filter(Boolean)
              .join(' ')}
          />
        ))}
        <RateField currency={currency} label="New exchange rate" placeholder={exchangeRate ?? undefined} />
        <Charges currency={currency} skus={skus} />
        {isPosted && (
          <div className="full-row">
            <DateField
              name="date"
              label="Booked on"
              description="For goods of a locked period, a day in the open one. Blank means the goods' own day."
            />
          </div>
        )}
      </Fields>
    </FormButton>
  );
}

function CancelShipment({ shipment }: Props): ReactNode {
  const summary = isSummary(shipment);
  return (
    <StepButton
      label={summary ? 'Cancel summary' : 'Cancel shipment'}
      danger
      mutation="shipmentCancel"
      input={{ id: shipment.shipmentUrl ?? '' }}
      confirm={
        summary
          ? 'The shipments that it sums up are pending again. No stock moves.'
          : 'Whatever it moved is put back, and it cannot be reopened. Goods packed or sent in a locked period are put back as of today.'
      }
      done={summary ? 'Summary canceled' : 'Shipment canceled'}
    />
  );
}

export function ShipmentSteps({ shipment }: Props): ReactNode {
  const { type, status, consolidation } = shipment;
  const { origin, destination } = kindOf(shipment);
  const input = { id: shipment.shipmentUrl ?? '' };
  const path = pathOf(shipment);
  const { isForeign } = useMoney();
  const draft = isDraft(status);
  const packed = status === 'SHIPMENT_PACKED';
  const packs = origin && !destination;
  const ask = (verb: string) => (): Promise<Question | null> | null =>
    draft ? askAboutExcess(verb, filledOrder(shipment), linesOf(shipment, 'quantity')) : null;
  if (status === 'SHIPMENT_CANCELLED') return null;
  if (isSummary(shipment)) return <CancelShipment shipment={shipment} />;
  return (
    <>
      {!consolidation && <CancelShipment shipment={shipment} />}
      <EditDetails shipment={shipment} />
      {draft && (
        <LinkButton to={`${path}/edit`} variant="default" role="operator">
          Edit lines
        </LinkButton>
      )}
      {!draft && !consolidation && (type === 'PURCHASE_SHIPMENT' || type === 'TRANSFER' || isForeign(shipment)) && (
        <EditCosts shipment={shipment} />
      )}
      {type === 'SALES_SHIPMENT' && status === 'SHIPMENT_SHIPPED' && (
        <LinkButton to={withParams('/returns/new', { sale: shipment.shipmentId })} variant="default" role="operator">
          Start a return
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
          initial={{
            ...input,
            carrier: shipment.carrier?.partyUrl,
            trackingCode: shipment.trackingCode,
            packages: shipment.packages,
          }}
          ask={ask('Ship')}
          done="Shipped"
        >
          <Fields>
            <CarriageFields />
            <PostingDate />
            <RateField currency={shipment.currency} placeholder={ownRateOf(shipment) ?? undefined} />
            <Packages />
          </Fields>
        </FormButton>
      )}
      {packs && draft && (
        <StepButton label="Pack" primary mutation="shipmentPack" input={input} ask={ask('Pack')} done="Packed" />
      )}
      {destination && (origin ? status === 'SHIPMENT_SHIPPED' : draft) && (
        <LinkButton to={`${path}/receive`} role="operator">
          Receive
        </LinkButton>
      )}
    </>
  );
}
