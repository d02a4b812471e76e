/** Where an audit tells of its progress and of each difference that it finds. */
export interface Findings {
  progress(stage: string, done: number, total: number): void;
  difference(text: string): void;
}

/** SQL for a product's SKU, from the ledger's own copy. */
export const skuOf = (product: string): string =>
  `coalesce((SELECT record->>'sku' FROM directory WHERE kind = 'product' AND key = ${product}), 'product ' || ${product})`;
