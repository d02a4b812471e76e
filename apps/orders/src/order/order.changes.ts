import type { FacilityUse, OrderType } from '@tallyhouse/contracts';
import { Refusal, filled, given, ifSent, invalid } from '@tallyhouse/domain';
import { type Context, allRead } from '@tallyhouse/graph';
import {
  type DocumentLine,
  type LineInput,
  resolveActiveFacility,
  resolveCharges,
  resolveLines,
  resolveParty,
  storedCurrency,
} from '@tallyhouse/lines';
import type { OrderedLine } from './order.entity';
import type { UpdateInput } from './order.inputs';
import { type Changes, SIDES, type Side, type LocationOf } from './order.rules';
import type { Trade } from './pricing.rules';

const USES: Record<Side, FacilityUse> = { origin: 'shipping', destination: 'receiving' };

/** Turns the references in an input into keys. */
export function resolveChanges(context: Context, type: OrderType, sent: Omit<UpdateInput, 'id'>): Changes {
  const {
    reference,
    privateNotes,
    publicNotes,
    allowBackorder,
    dueDate,
    party,
    origin,
    destination,
    orderDate,
    lines,
    terms,
    shipTo,
    currency,
    exchangeRate,
    adjustments,
    ...unread
  } = sent;
  allRead(unread);
  if (type === 'TRANSFER_ORDER' && shipTo)
    throw invalid('A transfer order goes to its destination. Leave it out.', 'shipTo');
  const { calendar } = context;
  const now = new Date().toISOString();
  return {
    ...given({
      reference,
      privateNotes,
      publicNotes,
      terms,
      shipTo,
      exchangeRate,
      adjustments: adjustments === undefined ? undefined : resolveCharges(context, adjustments ?? [], 'adjustments'),
      currency: currency ? storedCurrency(context, currency) : undefined,
      dueDate: ifSent(dueDate, (date) => calendar.endOf(date)),
      party: ifSent(party, (named) => partyOf(context, type, named)),
      origin: ifSent(origin, (facility) => facilityOf(context, type, 'origin', facility)),
      destination: ifSent(destination, (facility) => facilityOf(context, type, 'destination', facility)),
    }),
    ...filled({
      allowBackorder,
      orderDate: ifSent(orderDate, (date) => calendar.effectiveAt(date, now, 'orderDate') ?? now),
      lines: lines && resolveOrderLines(context, type, lines),
    }),
  };
}

function resolveOrderLines(context: Context, type: OrderType, sent: LineInput[]): OrderedLine[] {
  if (type !== 'PURCHASE_ORDER') return resolveLines(context, sent);
  const lines = resolveLines(
    context,
    sent.map((line) => ({ ...line, supplierSku: null })),
  );
  return lines.map((line, i) => ({ ...line, ...filled({ supplierSku: sent[i]?.supplierSku }) }));
}

export function tradeOf(context: Context): Trade {
  const { directory, calendar, caller } = context;
  return { directory, calendar, currency: caller.company.currency };
}

function partyOf(context: Context, type: OrderType, reference: string): number {
  if (type === 'TRANSFER_ORDER') throw invalid('A transfer order has no party. Leave it out.', 'party');
  return resolveParty(context, reference, 'party', type === 'SALES_ORDER' ? 'CUSTOMER' : 'SUPPLIER').key;
}

function facilityOf(context: Context, type: OrderType, side: Side, reference: string): number {
  if (!SIDES[type].includes(side)) throw invalid(`This type of order has no ${side}. Leave it out.`, side);
  return resolveActiveFacility(context, reference, side, type === 'TRANSFER_ORDER' ? undefined : USES[side]);
}

/** A product that was `already` on the order may stay, so that the other lines can still change. */
export function requireActiveProducts({ directory }: Context, lines: DocumentLine[], already: number[] = []): void {
  for (const [i, line] of lines.entries()) {
    const { active, sku } = directory.products.at(line.product);
    if (!active && !already.includes(line.product))
      throw new Refusal('WRONG_STATUS', `${sku} is inactive, so it cannot be ordered.`, `lines[${i}].product`);
  }
}

export const locationsIn =
  ({ directory }: Context): LocationOf =>
  (facility) =>
    directory.facilities.at(facility).parent ?? facility;
