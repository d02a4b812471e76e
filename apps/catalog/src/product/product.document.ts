import type { DocumentType } from '@tallyhouse/write-path';
import { Product } from './product.entity';
import { productEvent } from './product.event';

export const products: DocumentType<Product> = {
  kind: 'product',
  typename: 'Product',
  entity: Product,
  derived: ['opening'],
  event: productEvent,
  toRecord: (product) => ({
    kind: 'product',
    key: product.seq,
    sku: product.id,
    active: product.status === 'PRODUCT_ACTIVE',
    title: product.title,
    category: product.category,
    manufacturer: product.manufacturer,
    packing: product.packing,
    itemPrice: product.itemPrice,
    standardCost: product.standardCost,
    opening: product.opening,
    weight: product.weight,
    weightUnit: product.weightUnit,
    cbm: product.cbm,
    neq: product.neq,
    tracking: product.tracking,
    barcodes: product.barcodes,
    customFields: product.customFields,
  }),
};
