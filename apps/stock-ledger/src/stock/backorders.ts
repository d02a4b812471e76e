import { type Filter, filter } from '@tallyhouse/collections';
import { slicesOf } from './stock-rows';

const ABOUT = 'True keeps the reservations that sellable stock does not cover in full, and false all other rows.';

export const backorderedFilter: Filter = {
  ...filter.flag('Backordered', ABOUT, 'true'),
  where: async (value, query, name) => {
    const { context, bind } = query;
    const reserved = await context.database.query<{ product: number }>(
      'SELECT DISTINCT product FROM commitment WHERE reserves AND fulfilled < ordered',
    );
    const slices = await slicesOf(
      reserved.map(({ product }) => product),
      null,
      context,
    );
    const short = [...slices.values()].flat().filter(({ kind, units }) => kind === 'reservedBackordered' && units > 0n);
    // `IS TRUE` has Postgres hash the set once. It cannot guess its size, and as a join it would loop over it.
    const isShort = `(t.id IN (SELECT unnest(${bind(short.map(({ id }) => id))}::bigint[]))) IS TRUE`;
    return filter.flag('Backordered', ABOUT, isShort).where(value, query, name);
  },
};
