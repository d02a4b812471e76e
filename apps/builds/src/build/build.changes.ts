import { Refusal, decimal, filled, given, ifSent, invalid } from '@tallyhouse/domain';
import { type Context, allRead, handOn } from '@tallyhouse/graph';
import { resolveFacility, resolveLineItem, resolveProduct } from '@tallyhouse/lines';
import { resolveComponents } from '../bom/bom.changes';
import type { Build } from './build.entity';
import type { ProduceInput, UpdateInput } from './build.inputs';
import type { PartAsked } from './finish.rules';
import type { Changes } from './plan.rules';

/** What a create or an update asks for, with its references resolved. */
export function resolveChanges(context: Context, sent: Omit<UpdateInput, 'id' | 'date'>): Changes {
  const {
    product,
    quantity,
    keepNegativeQuantity,
    location,
    disassemble,
    components,
    byProducts,
    serialNumbers,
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
    disassemble: disassemble ?? undefined,
    serialNumbers: serialNumbers === null ? [] : serialNumbers,
    byProducts: (byProducts === null ? [] : byProducts)?.map(({ quantity: units, costShare, ...item }, i) => ({
      ...resolveLineItem(context, handOn(item), `byProducts[${i}]`),
      quantity: units,
      costShare,
    })),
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

export function resolvePart({ calendar }: Context, sent: Omit<ProduceInput, 'id' | 'date'>): PartAsked {
  const { quantity, lotId, serialNumbers, expiryDate, manufactureDate, ...unread } = sent;
  allRead(unread);
  return {
    quantity,
    ...filled({
      lot: lotId || null,
      serialNumbers: serialNumbers?.length ? serialNumbers : null,
      expiresOn: expiryDate && calendar.dayOf(expiryDate),
      madeOn: manufactureDate && calendar.dayOf(manufactureDate),
    }),
  };
}

/** Checked before the start, so that a build is not left with components consumed and nowhere to put its output. */
export function checkOutputBins({ directory }: Context, build: Build): void {
  const check = (sublocation: number | null, path: string): void => {
    if (sublocation === null) return;
    const location = directory.locationOf(directory.facilities.at(build.facility));
    const bin = directory.facilities.at(sublocation);
    if (directory.locationOf(bin).key !== location.key)
      throw invalid(`${bin.name} is not in ${location.name}. Produce there, then transfer.`, path);
    if (!bin.active) throw new Refusal('FACILITY_INACTIVE', `${bin.name} is inactive. Name another bin.`, path);
  };
  check(build.sublocation, 'sublocationToProduce');
  for (const list of build.disassemble ? (['byProducts', 'components'] as const) : (['byProducts'] as const))
    build[list].forEach(({ sublocation }, i) => check(sublocation, `${list}[${i}].sublocation`));
}
