import { Resolver } from '@nestjs/graphql';
import { type Context, type StepInput, allRead, handOn, stepInput } from '@tallyhouse/graph';
import { type ReceiveInput, receiveInput, resolveFacility, resolveProduct } from '@tallyhouse/lines';
import { type Decide, type Step, Write, take } from '@tallyhouse/write-path';
import { release } from '../consolidation/consolidation.store';
import { type StepContext, stepContextOf } from '../goods/step-context';
import { requireStillOpen } from '../order/order.rules';
import { withBoughtPrices } from '../order/pack-job.rules';
import { withOwnRate } from './currency.rules';
import { resolveChargeLists, resolveDetails } from './shipment.changes';
import { CREATE_DEPENDENCIES, prepareCreate } from './shipment.create';
import { shipments } from './shipment.document';
import { CONSOLIDATION, type Shipment } from './shipment.entity';
import {
  type CostsInput,
  type CreateInput,
  type MovePackedInput,
  type ShipInput,
  type UpdateInput,
  costsInput,
  createInput,
  movePackedInput,
  shipInput,
  updateInput,
} from './shipment.inputs';
import { bearsCost, nounOf } from './shipment.kinds';
import { cancel, movePacked, pack, refusePackJob, ship, unpack, updateCosts } from './shipment.rules';
import { prepareReceive } from './shipment.receive';
import { peekBought, peekShipment } from './shipment.store';
import { prepareUpdate } from './shipment.update';

@Resolver()
export class ShipmentResolver {
  @Write({
    about: 'Makes a shipment, and with `advanceTo` posts it too.',
    input: createInput,
    bulk: true,
    dependencies: CREATE_DEPENDENCIES,
  })
  shipmentCreate(input: CreateInput, context: Context): Promise<Decide> {
    return prepareCreate(input, context);
  }

  @Write({
    about: 'Edits a draft, or the notes, carriage, addresses and estimates of any shipment.',
    input: updateInput,
  })
  shipmentUpdate(input: UpdateInput, context: Context): Promise<Decide> {
    return prepareUpdate(input, context);
  }

  @Write({ about: 'Sets the goods of a sale or supplier return aside as packed.', input: stepInput, bulk: true })
  async shipmentPack({ id, date, ...unread }: StepInput, context: Context): Promise<Decide> {
    allRead(unread);
    const { order } = await peekShipment(context, id);
    return step({ id, date }, (shipment, stepContext) => pack(requireStillOpen(shipment, order), stepContext));
  }

  @Write({ about: 'Moves packed goods within their location, such as to a dock.', input: movePackedInput })
  shipmentMovePacked(input: MovePackedInput, context: Context): Decide {
    const { id, date, sublocation, ...unread } = input;
    allRead(unread);
    const { key } = resolveFacility(context, sublocation, 'sublocation');
    return step({ id, date }, (shipment, stepContext) => movePacked(shipment, key, stepContext));
  }

  @Write({ about: 'Puts packed goods back on hand, and lets the shipment be edited again.', input: stepInput })
  shipmentUnpack({ id, date, ...unread }: StepInput): Decide {
    allRead(unread);
    return step({ id, date }, unpack);
  }

  @Write({
    about: 'Ships a sale or supplier return, packed or not, or sends a transfer into transit.',
    input: shipInput,
    bulk: true,
  })
  async shipmentShip(input: ShipInput, context: Context): Promise<Decide> {
    const { id, date, exchangeRate, ...carriage } = input;
    const details = resolveDetails(context, handOn(carriage));
    const { type, order } = await peekShipment(context, id);
    const bought = type === 'PURCHASE_RETURN' ? await peekBought(context, id) : [];
    return step({ id, date }, (shipment, stepContext) => {
      const ready = withBoughtPrices(
        { ...requireStillOpen(shipment, order), ...details },
        bought,
        context.directory.products,
      );
      return ship(withOwnRate(ready, exchangeRate), stepContext);
    });
  }

  @Write({
    about: 'Receives a purchase or customer return, whose lines `lines` replaces, or all or part of a transfer.',
    input: receiveInput,
  })
  shipmentReceive(input: ReceiveInput, context: Context): Promise<Decide> {
    return prepareReceive(input, context);
  }

  @Write({
    about:
      'Cancels a shipment: its postings count nowhere, on any date. What was packed or sent in a locked period is reversed on `date` instead. Canceling a consolidation frees its shipments.',
    input: stepInput,
  })
  shipmentCancel({ id, date, ...unread }: StepInput): Decide {
    allRead(unread);
    return async (write) => {
      const shipment = await write.load(shipments, id);
      if (shipment.status !== 'SHIPMENT_SHIPPED') refusePackJob(shipment, 'Cancel its supplier return');
      const outcome = take(shipments, cancel(shipment, stepContextOf(write, date)));
      if (shipment.consolidationStatus !== CONSOLIDATION) return outcome;
      return {
        saves: [...outcome.saves, ...(await release(write, shipment.id))],
        objects: [write.object(shipments, shipment.id)],
      };
    };
  }

  @Write({
    about:
      'Changes prices, the exchange rate and charges, and recosts all that followed a received purchase or a sent transfer. On a purchase, a supplier return or a sent transfer it needs the permission to see costs.',
    input: costsInput,
  })
  shipmentCostsUpdate(input: CostsInput, context: Context): Decide {
    const { id, prices: sentPrices, exchangeRate, adjustments, miscellaneousCharges, date, ...unread } = input;
    allRead(unread);
    const prices = (sentPrices ?? []).map(({ product, packing, line, unitPrice, ...rest }, i) => {
      allRead(rest);
      return {
        product: resolveProduct(context.directory, product, `prices[${i}].product`).product.key,
        packing: packing ?? null,
        line: line ?? null,
        unitPrice,
      };
    });
    const charges = resolveChargeLists(context, { adjustments, miscellaneousCharges });
    const costs = {
      prices,
      isDated: date != null,
      exchangeRate: exchangeRate ?? null,
      adjustments: charges.adjustments ?? null,
      miscellaneousCharges: charges.miscellaneousCharges ?? null,
    };
    return step({ id, date }, (shipment, stepContext) => {
      if (bearsCost(shipment)) context.requireCosts(`Changing what a ${nounOf(shipment)} cost`);
      return updateCosts(shipment, costs, stepContext);
    });
  }
}

function step({ id, date }: StepInput, rule: (shipment: Shipment, stepContext: StepContext) => Step<Shipment>): Decide {
  return async (write) => take(shipments, rule(await write.load(shipments, id), stepContextOf(write, date)));
}
