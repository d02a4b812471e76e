import type { Destination, InputOf, LINE_COLUMNS, SourceName } from '../kit';

export type OrderType = InputOf<'orderCreate'>['type'];

interface Kind {
  noun: string;
  about: string;
  home: Destination;
  party?: { label: string; source: SourceName };
  origin?: true;
  destination?: true;
  /** Whether its prices are what the company pays. */
  cost?: true;
  columns: (keyof typeof LINE_COLUMNS)[];
  /** What the warehouse does to fill it. */
  verb: string;
}

export const KINDS: Record<OrderType, Kind> = {
  SALES_ORDER: {
    noun: 'Sales order',
    about: 'Committing a sale reserves its stock until it ships.',
    home: { label: 'Sales orders', to: '/sales-orders' },
    party: { label: 'Customer', source: 'customer' },
    origin: true,
    columns: ['unitPrice', 'packing', 'lotId'],
    verb: 'Pack',
  },
  PURCHASE_ORDER: {
    noun: 'Purchase order',
    about: 'Committing a purchase puts its goods on order until they arrive.',
    home: { label: 'Purchase orders', to: '/purchase-orders' },
    party: { label: 'Supplier', source: 'supplier' },
    destination: true,
    cost: true,
    columns: ['purchasePrice', 'packing'],
    verb: 'Receive',
  },
  TRANSFER_ORDER: {
    noun: 'Transfer order',
    about: 'Committing a transfer reserves stock at one location for another.',
    home: { label: 'Transfer orders', to: '/transfer-orders' },
    origin: true,
    destination: true,
    columns: ['packing', 'lotId'],
    verb: 'Send',
  },
};

export const orderTypeOf = (text: string | null): OrderType =>
  text && Object.hasOwn(KINDS, text) ? (text as OrderType) : 'SALES_ORDER';
