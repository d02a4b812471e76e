import type { Work } from '@tallyhouse/documents';
import { Refusal, fold } from '@tallyhouse/domain';

/** SKUs, barcodes and short codes all name a product on a line, so no two records may share one. */
export function isFreeCode(work: Work, code: string, product: number | null): boolean {
  const { products, shortCodes } = work.context.directory;
  const holders = products.named(code);
  if (holders.length) return holders.every(({ key }) => key === product);
  return !shortCodes.named(code).length && work.take(`code:${fold(code)}`);
}

export function takeCode(work: Work, code: string, product: number | null, path: string): void {
  if (!isFreeCode(work, code, product))
    throw new Refusal('DUPLICATE', `"${code}" is already a SKU, barcode or short code.`, path);
}
