import type { Destination, InputOf, LINE_COLUMNS, SourceName, Submit } from '../kit';

export type ShipmentType = InputOf<'shipmentCreate'>['type'];

interface Kind {
  noun: string;
  /** The title of the form that makes one. */
  task: string;
  home: Destination;
  party?: { label: string; source: SourceName };
  origin?: true;
  destination?: true;
  columns: (keyof typeof LINE_COLUMNS)[];
  steps: Submit<'shipmentCreate'>[];
}

const CUSTOMER = { label: 'Customer', source: 'customer' } as const;
const SUPPLIER = { label: 'Supplier', source: 'supplier' } as const;
const SHIPPING = { label: 'Shipping', to: '/shipping' };
const RECEIVING = { label: 'Receiving', to: '/receiving' };
const PACK: Submit<'shipmentCreate'> = { label: 'Pack', with: { advanceTo: 'SHIPMENT_PACKED' } };
const SHIP: Submit<'shipmentCreate'> = { label: 'Ship', with: { advanceTo: 'SHIPMENT_SHIPPED' } };
const RECEIVE: Submit<'shipmentCreate'> = { label: 'Receive', with: { advanceTo: 'SHIPMENT_DELIVERED' } };

export const KINDS: Record<ShipmentType, Kind> = {
  SALES_SHIPMENT: {
    noun: 'Sale shipment',
    task: 'Pack a sale',
    home: SHIPPING,
    party: CUSTOMER,
    origin: true,
    columns: ['unitPrice', 'packing', 'lotId', 'sublocation'],
    steps: [{ ...SHIP, label: 'Ship now' }, PACK],
  },
  PURCHASE_SHIPMENT: {
    noun: 'Purchase shipment',
    task: 'Receive a purchase',
    home: RECEIVING,
    party: SUPPLIER,
    destination: true,
    columns: ['purchasePrice', 'packing', 'lotId', 'expiryDate', 'sublocation'],
    steps: [RECEIVE],
  },
  TRANSFER: {
    noun: 'Transfer',
    task: 'Send a transfer',
    home: { label: 'Transfers', to: '/transfers' },
    origin: true,
    destination: true,
    columns: ['packing', 'lotId', 'sublocation'],
    steps: [SHIP],
  },
  SALES_RETURN: {
    noun: 'Return shipment',
    task: 'Receive a return',
    home: RECEIVING,
    party: CUSTOMER,
    destination: true,
    columns: ['unitPrice', 'packing', 'lotId', 'expiryDate', 'sublocation'],
    steps: [RECEIVE],
  },
  PURCHASE_RETURN: {
    noun: 'Supplier return shipment',
    task: 'Pack a supplier return',
    home: SHIPPING,
    party: SUPPLIER,
    origin: true,
    columns: ['purchasePrice', 'packing', 'lotId', 'sublocation'],
    steps: [{ ...SHIP, label: 'Ship now' }, PACK],
  },
};

export const isShipmentType = (text: string): text is ShipmentType => Object.hasOwn(KINDS, text);
export const DRAFT = ['SHIPMENT_INPUT', 'SHIPMENT_UNPACKED'];
export const isDraft = (status: string | null): boolean => DRAFT.includes(status ?? '');

export const CONSOLIDATION = {
  pending: '##consolidationStatusPending',
  excluded: '##consolidationStatusExcluded',
  summary: '##consolidationStatusConsolidation',
};

/** Whether its prices and charges are what the company paid. */
export const pricedAtCost = (type: string | null): boolean => type === 'TRANSFER' || !!type?.startsWith('PURCHASE');
