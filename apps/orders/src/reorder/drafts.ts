import { DIRECTORY_OWNERS, type Draft, type ReorderRequest } from '@tallyhouse/contracts';
import { priceFor } from '@tallyhouse/directory';
import { type Currency, type Decimal, common, convert, decimal, unitsPerCase } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { type CurrentWrite, type Decide, saving } from '@tallyhouse/write-path';
import { resolveChanges, tradeOf } from '../order/order.changes';
import { orders } from '../order/order.document';
import type { Order, OrderLine } from '../order/order.entity';
import { edit, open } from '../order/order.rules';

/** SQL: a purchase or transfer order that is a draft or committed. */
export const IS_OPEN_SUPPLY = `type <> 'SALES_ORDER' AND status IN ('ORDER_CREATED', 'ORDER_LOCKED')`;

/** Two requests can be planned at once, so the later leaves out what the earlier has ordered by the time of its turn. */
export async function makeDrafts({ destination, known, drafts }: ReorderRequest, context: Context): Promise<Decide> {
  const { directory } = context;
  // The request brings no word of the caller's own writes, such as a price that was set a moment ago.
  await Promise.all(DIRECTORY_OWNERS.map((owner) => directory.catchUp(owner).catch(() => undefined)));
  return async (write) => {
    const since = await write.query<Pick<Order, 'products'>>(
      `SELECT products FROM "order" WHERE ${IS_OPEN_SUPPLY} AND destination = ANY($1) AND products && $2::integer[] AND id <> ALL($3)`,
      [
        directory.withSublocations([destination]),
        drafts.flatMap(({ lines }) => lines.map(({ product }) => product)),
        known,
      ],
    );
    const ordered = new Set(since.flatMap(({ products }) => products));
    const saves = [];
    for (const draft of drafts) {
      const lines = draft.lines.filter(({ product }) => !ordered.has(product));
      if (lines.length) saves.push(saving(orders, await orderOf(write, destination, { ...draft, lines })));
    }
    return { saves };
  };
}

async function orderOf(write: CurrentWrite, destination: number, draft: Draft): Promise<Order> {
  const { context } = write;
  const { supplier, origin, dueDate, lines } = draft;
  const type = origin === null ? 'PURCHASE_ORDER' : 'TRANSFER_ORDER';
  const currency = currencyOf(draft, context);
  const lastPrices = await lastPricesIn(currency, draft, write);
  const changes = resolveChanges(context, type, {
    destination: context.url('facility', destination),
    ...(origin === null ? { currency, dueDate } : { origin: context.url('facility', origin) }),
    ...(supplier !== null && { party: context.url('party', supplier) }),
    lines: lines.map(({ product, quantity }) => {
      const terms = supplier === null ? undefined : context.directory.supplierTerms(product, supplier);
      return {
        product: context.url('product', context.directory.products.at(product).sku),
        quantity: decimal.parse(quantity),
        unitPrice: terms && priceFor(terms, quantity) ? null : lastPrices.get(product),
      };
    }),
  });
  return edit(open(await write.create(orders), type), changes, () => String(write.next('line')), tradeOf(context));
}

/** That of the supplier's prices, where they agree, so that they need no rate. */
function currencyOf({ supplier, lines }: Draft, { directory, caller }: Context): Currency {
  const usual = directory.parties.get(supplier)?.currency ?? caller.company.currency;
  if (supplier === null) return usual;
  const listed = lines.flatMap(({ product }) => directory.supplierTerms(product, supplier) ?? []);
  return (
    common(listed.flatMap(({ priceBreaks, currency }) => (priceBreaks.length ? (currency ?? usual) : []))) ?? usual
  );
}

/** Planning knows them in the company's currency. A foreign price is taken from the last order in that currency, if any. */
async function lastPricesIn(
  currency: Currency,
  { supplier, lines }: Draft,
  write: CurrentWrite,
): Promise<Map<number, Decimal>> {
  const { caller, directory, calendar } = write.context;
  const known = lines.flatMap(({ product, lastPrice }): [number, Decimal][] =>
    lastPrice ? [[product, lastPrice]] : [],
  );
  if (currency === caller.company.currency || !known.length) return new Map(known);
  const rate = directory.exchangeRates.on(currency, calendar.dayOf(write.stamp.at));
  const prices = new Map(rate ? known.map(([product, price]) => [product, convert(price, '1', rate)]) : []);
  const latest = await write.query<{ line: OrderLine }>(
    `SELECT DISTINCT ON (line->'product') line FROM "order", jsonb_array_elements(lines) line
     WHERE type = 'PURCHASE_ORDER' AND party = $1 AND currency = $2 AND status IN ('ORDER_LOCKED', 'ORDER_COMPLETED')
       AND products && $3::integer[] AND (line->>'product')::integer = ANY($3) AND line->>'unitPrice' IS NOT NULL
     ORDER BY line->'product', order_date DESC, seq DESC`,
    [supplier, currency, known.map(([product]) => product)],
  );
  for (const { line } of latest)
    prices.set(line.product, decimal.divide(line.unitPrice ?? '0', unitsPerCase(line.packing)));
  return prices;
}
