import { Refusal, fold } from '@tallyhouse/domain';
import type { CurrentWrite } from '@tallyhouse/write-path';

/** SKUs, barcodes and short codes all name a product on a line, so no two records may share one. */
function isFreeCode(write: CurrentWrite, code: string, product: number | null): boolean {
  const { products, shortCodes } = write.context.directory;
  const holders = products.named(code);
  if (holders.length) return holders.every(({ key }) => key === product);
  return !shortCodes.named(code).length && write.take(`code:${fold(code)}`);
}

export function takeCode(write: CurrentWrite, code: string, product: number | null, path: string): void {
  if (!isFreeCode(write, code, product))
    throw new Refusal('DUPLICATE', `"${code}" is already a SKU, barcode or short code.`, path);
}

/** An EAN-13 in the range that GS1 leaves for use within a company. */
export function nextCode(write: CurrentWrite): string {
  for (;;) {
    const digits = `02${String(write.next('generatedCode')).padStart(10, '0')}`;
    const sum = [...digits].reduce((total, digit, i) => total + Number(digit) * (i % 2 ? 3 : 1), 0);
    const code = digits + String((10 - (sum % 10)) % 10);
    if (isFreeCode(write, code, null)) return code;
  }
}
