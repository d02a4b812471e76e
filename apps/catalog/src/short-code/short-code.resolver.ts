import { Resolver } from '@nestjs/graphql';
import { Refusal, fold } from '@tallyhouse/domain';
import { type Context, allRead } from '@tallyhouse/graph';
import { type Decide, Write, save } from '@tallyhouse/write-path';
import { nextCode, takeCode } from '../scan-codes';
import { shortCodes } from './short-code.document';
import { type CreateInput, createInput } from './short-code.inputs';

@Resolver()
export class ShortCodeResolver {
  @Write({
    about: 'Makes a short code, or with no `code` gives the one that the item already has.',
    input: createInput,
    bulk: true,
  })
  shortCodeCreate(input: CreateInput, { directory }: Context): Decide {
    const { product, packing, lotId, code, ...unread } = input;
    allRead(unread);
    const item = {
      product: directory.products.resolve(product, 'product').key,
      packing: packing ?? '',
      lot: lotId ?? '',
    };
    return async (write) => {
      const others = await write.query<{ id: string; lot: string }>(
        'SELECT id, lot FROM short_code WHERE product = $1 AND packing = $2',
        [item.product, item.packing],
      );
      const existing = others.find(({ lot }) => fold(lot) === fold(item.lot));
      if (existing && code)
        throw new Refusal('DUPLICATE', `This item already has the short code ${existing.id}.`, 'code');
      if (existing) return { saves: [], objects: [write.object(shortCodes, existing.id)] };
      if (code) takeCode(write, code, null, 'code');
      return save(shortCodes, { ...write.createUnchecked(shortCodes, code ?? nextCode(write)), ...item });
    };
  }
}
