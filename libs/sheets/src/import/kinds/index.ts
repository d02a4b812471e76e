import type { Kind } from '../kind';
import { boms } from './boms';
import { counts } from './counts';
import { facilities } from './facilities';
import { openingStock } from './opening-stock';
import { orders } from './orders';
import { parties } from './parties';
import { products } from './products';
import { shipments } from './shipments';

const kinds = { products, facilities, parties, boms, 'opening-stock': openingStock, counts, orders, shipments };

export type KindName = keyof typeof kinds;
export const KINDS: Record<KindName, Kind> = kinds;
