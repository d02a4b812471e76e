import type { Kind } from '../kind';
import { boms } from './boms';
import { counts } from './counts';
import { exchangeRates } from './exchange-rates';
import { facilities } from './facilities';
import { openingStock } from './opening-stock';
import { orders } from './orders';
import { parties } from './parties';
import { products } from './products';
import { reorderRules } from './reorder-rules';
import { shipments } from './shipments';
import { supplierPrices } from './supplier-prices';

const kinds = {
  products,
  facilities,
  parties,
  boms,
  'opening-stock': openingStock,
  counts,
  orders,
  shipments,
  'supplier-prices': supplierPrices,
  'reorder-rules': reorderRules,
  'exchange-rates': exchangeRates,
};

export type KindName = keyof typeof kinds;
export const KINDS: Record<KindName, Kind> = kinds;
