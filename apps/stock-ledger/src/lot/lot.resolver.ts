import { Resolver } from '@nestjs/graphql';
import { type LotDates, fold, ifSent, invalid, notFound, parseLot } from '@tallyhouse/domain';
import { type Context, type Infer, allRead, input } from '@tallyhouse/graph';
import { resolveProduct } from '@tallyhouse/lines';
import { type Decide, Write, busy, save } from '@tallyhouse/write-path';
import type { Lot } from '../stock/stock.entity';
import { lotChanges } from './lot-change.entity';

const updateInput = input.mutation(
  'LotUpdateInput',
  "A lot's right dates. One that is left out stays, and null clears it.",
  {
    product: input.reference("The product's SKU, URL or barcode."),
    lotId: input.text('The lot or serial number.', 110).map(parseLot),
    expiryDate: input.date('The last day that it can be sold.').optional(),
    manufactureDate: input.date('When it was made.').optional(),
  },
);

@Resolver()
export class LotResolver {
  @Write({
    about: "Corrects a lot's dates, wherever it is. What was already picked stays as it is.",
    input: updateInput,
    role: 'manager',
    bulk: true,
  })
  lotUpdate(
    { product: reference, lotId, expiryDate, manufactureDate, ...unread }: Infer<typeof updateInput>,
    context: Context,
  ): Decide {
    allRead(unread);
    const { key: product, sku } = resolveProduct(context.directory, reference, 'product').product;
    const [expiresOn, madeOn] = [expiryDate, manufactureDate].map((sent) =>
      ifSent(sent, (date) => context.calendar.dayOf(date)),
    );
    if (expiresOn === undefined && madeOn === undefined)
      throw invalid('Give an expiryDate or a manufactureDate.', 'expiryDate');
    return async (write) => {
      if (!(await write.hold(`lot:${product}|${fold(lotId)}`))) throw busy(`Lot ${lotId}`, 'lotId');
      const [old] = await write.query<Pick<Lot, 'lot' | 'expiresOn' | 'madeOn'>>(
        'SELECT lot, expires_on AS "expiresOn", made_on AS "madeOn" FROM lot WHERE product = $1 AND key = $2',
        [product, fold(lotId)],
      );
      if (!old) throw notFound(`lot of ${sku} called`, lotId, 'lotId');
      const change = {
        ...(await write.create(lotChanges)),
        product,
        lot: old.lot,
        oldExpiresOn: old.expiresOn,
        expiresOn: expiresOn === undefined ? old.expiresOn : expiresOn,
        oldMadeOn: old.madeOn,
        madeOn: madeOn === undefined ? old.madeOn : madeOn,
      };
      const dates = (of: LotDates): object => ({ expiryDate: of.expiresOn, manufactureDate: of.madeOn });
      const edits = [{ type: { kind: 'lot' }, id: `${sku} ${old.lot}`, before: dates(old), after: dates(change) }];
      return { ...save(lotChanges, change, [{ op: 'lotDates', product, lot: old.lot, expiresOn, madeOn }]), edits };
    };
  }
}
