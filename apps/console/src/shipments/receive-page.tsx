import type { ReactNode } from 'react';
import { RateField } from '../currencies/currency-fields';
import { ownRateOf } from '../currencies/money';
import { CheckField, Fields, FormPage, Found, type Line, LineEditor, Panel, PostingDate, newLine } from '../kit';
import { askAboutExcess } from './excess';
import { type Shipment, filledOrder, kindOf, linesOf, pathOf, titleOf, useShipment } from './shipment';

function expectedLines(shipment: Shipment): Line[] {
  if (shipment.type === 'TRANSFER')
    return (shipment.inTransit ?? []).map(({ product, units }) => newLine(product, { _expected: units }));
  return linesOf(shipment, '_expected');
}

/** Checks in a transfer, or a shipment that was expected. */
export function ReceivePage(): ReactNode {
  return (
    <Found query={useShipment()}>
      {(shipment) => {
        const transfer = shipment.type === 'TRANSFER';
        return (
          <FormPage
            title={`Receive ${kindOf(shipment).noun.toLowerCase()} ${shipment.shipmentId}`}
            about={[(shipment.party ?? shipment.origin)?.name, `into ${shipment.destination?.name}`]
              .filter(Boolean)
              .join(', ')}
            back={{ label: titleOf(shipment), to: pathOf(shipment) }}
            mutation="shipmentReceive"
            initial={{
              id: shipment.shipmentUrl,
              lines: expectedLines(shipment),
              _location: shipment.destination?.location?.facilityUrl,
            }}
            submit="Receive"
            ask={({ lines }) => (transfer ? null : askAboutExcess('Receive', filledOrder(shipment), lines))}
            done="Received"
          >
            <LineEditor
              columns={transfer ? ['lotId', 'sublocation'] : kindOf(shipment).columns}
              locationField="_location"
              inbound={!transfer}
              closed={transfer}
              autoFocus
            />
            <Panel>
              <Fields>
                <PostingDate />
                {!transfer && <RateField currency={shipment.currency} placeholder={ownRateOf(shipment) ?? undefined} />}
              </Fields>
              {transfer && (
                <CheckField
                  name="closeShort"
                  label="Write off the rest"
                  description="What has not arrived is booked as lost, which above the approval threshold takes a manager. Otherwise it stays in transit."
                />
              )}
            </Panel>
          </FormPage>
        );
      }}
    </Found>
  );
}
