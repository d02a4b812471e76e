import { Refusal, decimal, given, ifSent, invalid } from '@tallyhouse/domain';
import { type Context, allRead } from '@tallyhouse/graph';
import { resolveFacility, resolveProduct } from '@tallyhouse/lines';
import { resolveComponents } from '../bom/bom.changes';
import type { Build } from './build.entity';
import type { UpdateInput } from './build.inputs';
import type { Changes } from './build.rules';

/** What a create or an update asks for, with its references resolved. */
export function resolveChanges(context: Context, sent: Omit<UpdateInput, 'id'>): Changes {
  const {
    product,
    quantity,
    keepNegativeQuantity,
    location,
    components,
    sublocationToProduce,
    packingToProduce,
    lotIdToProduce,
    expiryDate,
    manufactureDate,
    quantityProduced,
    laborCost,
    overheadCost,
    description,
    startDateEstimated,
    completeDateEstimated,
    ...unread
  } = sent;
  allRead(unread);
  const { directory, calendar, caller } = context;
  if (quantity && decimal.compare(quantity, '0') < 0 && !keepNegativeQuantity)
    throw invalid(`The quantity must be more than zero, but is ${quantity}.`, 'quantity');
  const named = product ? resolveProduct(directory, product, 'product') : undefined;
  const day = (date: string): string => calendar.dayOf(date);
  const moment = (date: string): string => calendar.startOf(date);
  // Whoever may not see costs reads them as null, and must not clear them by sending that back.
  const cleared = caller.seesCosts ? '0' : undefined;
  return given({
    product: named?.product.key,
    quantity: quantity ?? undefined,
    facility: location ? resolveFacility(context, location, 'location', 'builds').key : undefined,
    components: ifSent(components, (lines) => resolveComponents(context, lines, 'components')),
    sublocation: ifSent(sublocationToProduce, (bin) => resolveFacility(context, bin, 'sublocationToProduce').key),
    packing: packingToProduce === undefined ? named?.packing || undefined : (packingToProduce ?? ''),
    lot: lotIdToProduce === undefined ? named?.lot || undefined : lotIdToProduce || null,
    expiresOn: ifSent(expiryDate, day),
    madeOn: ifSent(manufactureDate, day),
    quantityProduced,
    laborCost: laborCost === null ? cleared : laborCost,
    overheadCost: overheadCost === null ? cleared : overheadCost,
    description,
    startDateEstimated: ifSent(startDateEstimated, moment),
    completeDateEstimated: ifSent(completeDateEstimated, moment),
  });
}

/** Checked before the start, so that a build is not left with components consumed and nowhere to put its output. */
export function checkOutputBin({ directory }: Context, { facility, sublocation }: Build): void {
  if (sublocation === null) return;
  const location = directory.locationOf(directory.facilities.at(facility));
  const bin = directory.facilities.at(sublocation);
  if (directory.locationOf(bin).key !== location.key)
    throw invalid(`${bin.name} is not in ${location.name}. Produce there, then transfer.`, 'sublocationToProduce');
  if (!bin.active)
    throw new Refusal('FACILITY_INACTIVE', `${bin.name} is inactive. Name another bin.`, 'sublocationToProduce');
}
