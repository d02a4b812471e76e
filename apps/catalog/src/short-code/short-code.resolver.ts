import { Resolver } from '@nestjs/graphql';
import { type Decide, type Work, Write, save } from '@tallyhouse/documents';
import { Refusal, fold } from '@tallyhouse/domain';
import { type Context, type Infer, input, lotInput, packingInput } from '@tallyhouse/graph';
import { isFreeCode, takeCode } from '../product/scan-codes';
import { shortCodes } from './short-code.entity';

const createInput = input.mutation('ShortCodeCreateInput', 'A code for one product, packing and lot.', {
  product: input.reference("The product's SKU or URL."),
  packing: packingInput,
  lotId: lotInput,
  code: input.name('By default, a new 13-digit code.').optional(),
});

@Resolver()
export class ShortCodeResolver {
  @Write({
    about: 'Makes a short code, or with no `code` gives the one that the item already has.',
    input: createInput,
    bulk: true,
  })
  shortCodeCreate(sent: Infer<typeof createInput>, { directory }: Context): Decide {
    const item = {
      product: directory.products.resolve(sent.product, 'product').key,
      packing: sent.packing ?? '',
      lot: sent.lotId ?? '',
    };
    return async (work) => {
      const others = await work.query<{ id: string; lot: string }>(
        'SELECT id, lot FROM short_code WHERE product = $1 AND packing = $2',
        [item.product, item.packing],
      );
      const existing = others.find(({ lot }) => fold(lot) === fold(item.lot));
      if (existing && sent.code)
        throw new Refusal('DUPLICATE', `This item already has the short code ${existing.id}.`, 'code');
      if (existing) return { saves: [], objects: [work.object(shortCodes, existing.id)] };
      if (sent.code) takeCode(work, sent.code, null, 'code');
      return save(shortCodes, { ...work.createUnchecked(shortCodes, sent.code ?? nextCode(work)), ...item });
    };
  }
}

/** An EAN-13 in the range that GS1 leaves for use within a company. */
function nextCode(work: Work): string {
  for (;;) {
    const digits = `02${String(work.next('generatedCode')).padStart(10, '0')}`;
    const sum = [...digits].reduce((total, digit, i) => total + Number(digit) * (i % 2 ? 3 : 1), 0);
    const code = digits + String((10 - (sum % 10)) % 10);
    if (isFreeCode(work, code, null)) return code;
  }
}
