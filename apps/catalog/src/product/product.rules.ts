import { type WeightUnit, distinct, filled, fold, given, invalid } from '@tallyhouse/domain';
import { allRead } from '@tallyhouse/graph';
import type { StoredDocument } from '@tallyhouse/write-path';
import type { Product } from './product.entity';
import type { UpdateInput } from './product.inputs';

export function open(base: StoredDocument, weightUnit: WeightUnit): Product {
  return {
    ...base,
    title: null,
    description: null,
    status: 'PRODUCT_ACTIVE',
    category: null,
    manufacturer: null,
    mfgProductId: null,
    notes: null,
    packing: '',
    itemPrice: null,
    standardCost: null,
    costMethod: 'AVERAGE',
    opening: null,
    weight: null,
    weightUnit,
    cbm: null,
    neq: null,
    tracking: null,
    barcodes: [],
    customFields: [],
  };
}

export function edit(product: Product, changes: Omit<UpdateInput, 'id' | 'costMethod'>): Product {
  const {
    title,
    description,
    category,
    manufacturer,
    mfgProductId,
    notes,
    itemPrice,
    standardCost,
    weight,
    cbm,
    neq,
    tracking,
    status,
    weightUnit,
    packing,
    barcodes,
    customFields,
    ...unread
  } = changes;
  allRead(unread);
  const names = (customFields ?? []).map(({ name }) => fold(name));
  if (distinct(names).length < names.length) throw invalid('Two custom fields have the same name.', 'customFields');
  return {
    ...product,
    ...given({ title, description, category, manufacturer, itemPrice, standardCost, weight, cbm, neq, tracking }),
    ...given({ mfgProductId, notes }),
    ...filled({ status, weightUnit }),
    packing: packing === undefined ? product.packing : (packing ?? ''),
    barcodes: barcodes === undefined ? product.barcodes : distinct(barcodes ?? []),
    customFields: customFields === undefined ? product.customFields : (customFields ?? []),
  };
}
