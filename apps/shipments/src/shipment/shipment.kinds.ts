import type { DraftKind, FacilityUse, OrderType, PartyRole } from '@tallyhouse/contracts';
import { Refusal, wrongStatus } from '@tallyhouse/domain';
import { STATUSES, type Shipment, type ShipmentStatus, type ShipmentType, TYPES } from './shipment.entity';

export const ENDS = ['origin', 'destination'] as const;
export type End = (typeof ENDS)[number];

interface Kind {
  ledger: DraftKind;
  /** The ends that are the company's own facilities. The party is at the other. */
  ends: readonly End[];
  use?: FacilityUse;
  party: PartyRole | null;
  order: OrderType;
  /** The status in which nothing is left to do. */
  done: ShipmentStatus;
}

/** What sets the five types of shipment apart. */
export const KINDS: Record<ShipmentType, Kind> = {
  SALES_SHIPMENT: {
    ledger: 'sale',
    ends: ['origin'],
    use: 'shipping',
    party: 'CUSTOMER',
    order: 'SALES_ORDER',
    done: 'SHIPMENT_SHIPPED',
  },
  PURCHASE_RETURN: {
    ledger: 'supplierReturn',
    ends: ['origin'],
    use: 'shipping',
    party: 'SUPPLIER',
    order: 'PURCHASE_ORDER',
    done: 'SHIPMENT_SHIPPED',
  },
  PURCHASE_SHIPMENT: {
    ledger: 'purchase',
    ends: ['destination'],
    use: 'receiving',
    party: 'SUPPLIER',
    order: 'PURCHASE_ORDER',
    done: 'SHIPMENT_DELIVERED',
  },
  SALES_RETURN: {
    ledger: 'customerReturn',
    ends: ['destination'],
    use: 'returns',
    party: 'CUSTOMER',
    order: 'SALES_ORDER',
    done: 'SHIPMENT_DELIVERED',
  },
  TRANSFER: { ledger: 'transfer', ends: ENDS, party: null, order: 'TRANSFER_ORDER', done: 'SHIPMENT_DELIVERED' },
};

type Typed = Pick<Shipment, 'type'>;

export const titleOf = ({ type, id }: Typed & { id: string }): string => `${TYPES[type]} shipment ${id}`;
export const nounOf = ({ type }: Typed): string => `${TYPES[type].toLowerCase()} shipment`;

/** Whether its prices are what the company paid. */
export const pricedAtCost = ({ type }: Typed): boolean => KINDS[type].party === 'SUPPLIER';

/** A return may name the order that its goods were sold or bought on, but does nothing to fill it. */
export const fillsOrder = ({ type }: Typed): boolean => type !== 'SALES_RETURN' && type !== 'PURCHASE_RETURN';

export const isDraft = ({ status }: Pick<Shipment, 'status'>): boolean =>
  status === 'SHIPMENT_INPUT' || status === 'SHIPMENT_UNPACKED';

/** Whether a change to its prices or charges is a change to what the company paid. */
export const bearsCost = (shipment: Shipment): boolean =>
  pricedAtCost(shipment) || (shipment.type === 'TRANSFER' && !isDraft(shipment));

export const cannot = (shipment: Shipment, action: string): Refusal =>
  wrongStatus(titleOf(shipment), STATUSES[shipment.status], action);

export function neverTakes(shipment: Shipment, action: string): Refusal {
  const instead = shipment.origin === null ? 'Receive' : 'Ship';
  return new Refusal('WRONG_STATUS', `A ${nounOf(shipment)} is never ${action}. ${instead} it instead.`, 'id');
}
