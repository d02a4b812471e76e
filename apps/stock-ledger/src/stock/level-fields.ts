import { type Field, type Fields, field, filter, stringsOf } from '@tallyhouse/collections';
import { fromScaled } from '@tallyhouse/domain';
import { type Args, type Context, DATE_SCALAR, described, enumDefinition } from '@tallyhouse/graph';
import { KNOWN_AT_ARG, knownAtIn } from '../known-at/known-at';
import { AS_OF_ARG, asOfIn } from '../valuation/pools';
import { COUNTS, type Count, type Level, type Slice, levelOf } from './levels.rules';
import { slicesOf } from './stock-rows';

const STOCK_TYPES = {
  onHand: 'On hand.',
  available: 'On hand less reserved.',
  remaining: 'The same as available.',
  onOrder: 'Ordered and not yet received.',
  reserved: 'All that is reserved.',
  reservedOnHand: 'Reserved and covered by sellable stock.',
  reservedBackordered: 'Reserved and not covered.',
};

const RESERVATIONS = { all: 'reserved', onHand: 'reservedOnHand', backOrdered: 'reservedBackordered' } as const;

const DEFINITIONS = [
  DATE_SCALAR,
  enumDefinition('ProductStockCount', 'What to count stock in.', COUNTS),
  enumDefinition('ProductStockType', 'Which figure to give.', STOCK_TYPES),
  enumDefinition('ProductStockReservationType', 'Which part of the reservations to give.', {
    all: STOCK_TYPES.reserved,
    onHand: STOCK_TYPES.reservedOnHand,
    backOrdered: STOCK_TYPES.reservedBackordered,
  }),
];

const COMMON_ARGS = [
  described('What to count in.', 'count: ProductStockCount = totalUnits'),
  described('Only at these facilities. A location includes its sublocations.', 'facilityUrlList: [String]'),
];

function loadSlices(product: number, args: Args, context: Context): Promise<Slice[] | undefined> {
  const [asOf, knownAt] = [asOfIn(args, context), knownAtIn(args, context)];
  return context.load(`slices ${asOf} ${knownAt}`, product, (products) => slicesOf(products, asOf, context, knownAt));
}

/** Whose stock a figure is of: a product's, or one stock row's. */
export interface Scope {
  product: number;
  /** Narrows the product's slices, or stands in for them. */
  slices?: (load: () => Promise<Slice[]>) => Promise<Slice[]> | Slice[];
}

/** The stock figures. `whose` begins their descriptions, and the physical ones take `asOf` and `knownAt` if `dated`. */
export function levelFields<Row>(whose: string, dated: boolean, scopeOf: (row: Row) => Scope | null): Fields<Row> {
  const figure = (
    label: string,
    about: string,
    levelIn: Level | ((args: Args) => Level),
    more: string[] = [],
  ): Field<Row> =>
    field.quantity(label, `${whose} ${about}`, {
      args: [...COMMON_ARGS, ...more],
      definitions: DEFINITIONS,
      get: async (row, context, args) => {
        const scope = scopeOf(row);
        if (!scope) return null;
        const load = async (): Promise<Slice[]> => (await loadSlices(scope.product, args, context)) ?? [];
        const all = await (scope.slices ? scope.slices(load) : load());
        const named = stringsOf(args['facilityUrlList']);
        const facilities = named.length
          ? await context.load('facilityKeys', JSON.stringify(named), (lists) => facilityLists(lists, context))
          : undefined;
        const slices = facilities ? all.filter(({ facility }) => facilities.has(facility)) : all;
        const level = typeof levelIn === 'string' ? levelIn : levelIn(args);
        return fromScaled(
          levelOf(
            slices,
            level,
            (args['count'] ?? 'totalUnits') as Count,
            context.directory.products.get(scope.product)?.packing ?? '',
          ),
        );
      },
    });
  const asOf = dated ? [AS_OF_ARG, KNOWN_AT_ARG] : [];
  return {
    stock: figure('Stock', 'stock of any one type.', (args) => (args['stockType'] ?? 'onHand') as Level, [
      described('Which figure.', 'stockType: ProductStockType = onHand'),
    ]),
    stockOnHand: figure(
      'Quantity on hand',
      'stock on hand, which leaves out what is packed, in transit or in a build.',
      'onHand',
      asOf,
    ),
    stockAvailable: figure('Available', 'stock on hand less reservations. It may be negative.', 'available'),
    stockSellable: figure(
      'Sellable',
      'stock on hand that is neither expired nor in quarantine, less reservations. It is what can still be promised, and may be negative.',
      'sellable',
    ),
    stockRemaining: figure(
      'Remaining after reservations',
      'stock on hand less reservations, as `stockAvailable`.',
      'remaining',
    ),
    stockOnOrder: figure(
      'On order',
      'stock that committed purchase and transfer orders have not yet received.',
      'onOrder',
    ),
    stockReserved: figure(
      'Reservations',
      'stock that committed orders and approved supplier returns have not yet packed or shipped. By default, only the backordered part.',
      (args) => RESERVATIONS[(args['reservationType'] ?? 'backOrdered') as keyof typeof RESERVATIONS],
      [described('Which part.', 'reservationType: ProductStockReservationType = backOrdered')],
    ),
    stockAvailableToPromiseUnits: figure(
      'Available to promise',
      'remaining stock plus what is on order.',
      'availableToPromise',
    ),
    stockPacked: figure('Packed', 'stock that is packed and not yet shipped.', 'packed', asOf),
    stockInTransit: figure(
      'In transit',
      'stock on its way between locations, counted at its destination.',
      'inTransit',
      asOf,
    ),
    stockWorkInProgress: figure('Work in progress', 'stock that started builds have taken.', 'workInProgress', asOf),
  };
}

async function facilityLists(lists: readonly string[], context: Context): Promise<Map<string, Set<number>>> {
  return new Map(
    await Promise.all(
      lists.map(async (list) => [list, new Set(await filter.facilityKeys(JSON.parse(list), context))] as const),
    ),
  );
}
