import { Refusal, decimal, given, ifSent, invalid } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { resolveFacility, resolveProduct } from '@tallyhouse/lines';
import { resolveComponents } from '../bom/bom.changes';
import type { Build } from './build.entity';
import type { UpdateInput } from './build.inputs';
import type { Changes } from './build.rules';

/** What a create or an update asks for, with its references resolved. */
export function resolveChanges(context: Context, sent: Omit<UpdateInput, 'id'>): Changes {
  const { directory, calendar, caller } = context;
  if (sent.quantity && decimal.compare(sent.quantity, '0') < 0 && !sent.keepNegativeQuantity)
    throw invalid(`The quantity must be more than zero, but is ${sent.quantity}.`, 'quantity');
  const named = sent.product ? resolveProduct(directory, sent.product, 'product') : undefined;
  const day = (date: string): string => calendar.dayOf(date);
  const moment = (date: string): string => calendar.startOf(date);
  // Whoever may not see costs reads them as null, and must not clear them by sending that back.
  const cleared = caller.seesCosts ? '0' : undefined;
  return given({
    product: named?.product.key,
    quantity: sent.quantity ?? undefined,
    facility: sent.location ? resolveFacility(context, sent.location, 'location', 'builds').key : undefined,
    components: ifSent(sent.components, (lines) => resolveComponents(context, lines, 'components')),
    sublocation: ifSent(sent.sublocationToProduce, (bin) => resolveFacility(context, bin, 'sublocationToProduce').key),
    packing: sent.packingToProduce === undefined ? named?.packing || undefined : (sent.packingToProduce ?? ''),
    lot: sent.lotIdToProduce === undefined ? named?.lot || undefined : sent.lotIdToProduce || null,
    expiresOn: ifSent(sent.expiryDate, day),
    madeOn: ifSent(sent.manufactureDate, day),
    quantityProduced: sent.quantityProduced,
    laborCost: sent.laborCost === null ? cleared : sent.laborCost,
    overheadCost: sent.overheadCost === null ? cleared : sent.overheadCost,
    description: sent.description,
    startDateEstimated: ifSent(sent.startDateEstimated, moment),
    completeDateEstimated: ifSent(sent.completeDateEstimated, moment),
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
