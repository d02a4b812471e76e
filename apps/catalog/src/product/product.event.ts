import { productsTopic } from '@tallyhouse/contracts';
import { eventOn } from '@tallyhouse/write-path';
import type { Product } from './product.entity';

export const productEvent = eventOn(productsTopic, (product: Product) => ({
  status: product.status,
  title: product.title,
  description: product.description,
  category: product.category,
  manufacturer: product.manufacturer,
  mfgProductId: product.mfgProductId,
  notes: product.notes,
  packing: product.packing || null,
  itemPrice: product.itemPrice,
  standardCost: product.standardCost,
  costMethod: product.costMethod,
  weight: product.weight,
  weightUnit: product.weightUnit,
  cbm: product.cbm,
  neq: product.neq,
  tracking: product.tracking,
  barcodes: product.barcodes,
  customFields: product.customFields,
}));
