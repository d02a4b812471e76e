import { type Field, type Filter, collection, field, filter, group, objectType } from '@tallyhouse/collections';
import { REORDER_METHODS } from '@tallyhouse/contracts';
import { type Scaled, decimal, fromScaled } from '@tallyhouse/domain';
import { demandHistoryField } from '../product/demand-history';
import { reasonOf } from './reason';
import {
  KINDS,
  LEAD_SOURCES,
  type Suggestion,
  type Transfer,
  isDue,
  kindOf,
  methodOf,
  positionOf,
  quantityOf,
} from './suggestion';
import { type Row, daysLeftOf, joinSuggestions, priceOf, suggestionRows } from './suggestion.rows';

const transferType = objectType<Transfer>('ReorderTransfer', 'Stock that another location can spare, or is to build.', {
  origin: field.relation('Facility', 'Origin', 'Where it is.'),
  quantity: field.quantity('Quantity', 'The units to move.', { get: ({ units }) => fromScaled(units) }),
});

function units(label: string, about: string, of: (suggestion: Suggestion) => Scaled | undefined): Field<Row> {
  return field.quantity(label, about, {
    get: ({ suggestion }) => {
      const amount = of(suggestion);
      return amount === undefined ? null : fromScaled(amount);
    },
  });
}

/** `suggestionRows` applies it, since it decides what has to be planned. */
const choosing = (made: Filter): Filter => ({ ...made, where: () => null });

const isBought = ({ suggestion }: Row): boolean => kindOf(suggestion) === 'PURCHASE';

export const suggestionCollection = collection<Row>({
  name: 'reorderSuggestion',
  about:
    'What to buy, build or move, worked out as it is read. With neither `location` nor `eachLocation`, the list is for the company as a whole.',
  from: suggestionRows,
  select: 't.id',
  annotate: joinSuggestions,
  order: ['t.product', 'coalesce(t.location, 0)'],
  fields: {
    product: field.relation('Product', 'Product', 'What is needed.', {
      get: ({ suggestion }) => suggestion.product.key,
      sort: 't.sku',
    }),
    location: field.relation('Facility', 'Location', 'Where it is needed. Null for the company as a whole.', {
      get: ({ suggestion }) => suggestion.location,
    }),
    due: field.flag('Due', 'Whether anything is to be bought, built or moved.', {
      get: ({ suggestion }) => isDue(suggestion),
    }),
    kind: field.option('Kind', 'How it is got. A purchase or a build may have `transfers` too.', KINDS, {
      get: ({ suggestion }) => kindOf(suggestion),
      column: 't.kind',
      sort: true,
      filter: true,
    }),
    supplier: field.relation('Party', 'Supplier', 'Whom to buy it from.', {
      get: (row) => (isBought(row) ? row.suggestion.source.supplier : null),
      column: 't.supplier',
      filter: true,
    }),
    supplierPrice: field.relation(
      'SupplierPrice',
      'Supplier price',
      "The supplier's terms, if it has been given any.",
      {
        get: (row) => (isBought(row) ? row.suggestion.source.terms?.key : null),
      },
    ),
    supplierSku: field.text('Supplier SKU', "The supplier's own code for it.", {
      get: (row) => (isBought(row) ? row.suggestion.source.terms?.supplierSku : null),
    }),
    quantity: {
      ...units('Quantity', 'The units to get: `orderQuantity` and `transfers` together.', quantityOf),
      sort: 't.quantity',
    },
    orderQuantity: units('Order quantity', 'The units to buy or build.', ({ order }) => order),
    transfers: field.list(transferType, 'Transfers', 'What to move from other locations first.', {
      get: ({ suggestion }) => suggestion.transfers,
    }),
    unitPrice: field.unitMoney(
      'Unit price',
      "The supplier's price for this quantity, else that of the last purchase.",
      {
        get: (row, context) => (isBought(row) ? priceOf(row.suggestion, context).unitPrice : null),
        cost: true,
      },
    ),
    subtotal: field.money('Subtotal', 'What `orderQuantity` costs at that price.', {
      get: (row, context) => {
        const { unitPrice } = priceOf(row.suggestion, context);
        return isBought(row) && unitPrice ? decimal.multiply(unitPrice, fromScaled(row.suggestion.order)) : null;
      },
      cost: true,
    }),
    currency: field.text('Currency', 'The currency of its price.', {
      get: ({ suggestion }, context) => priceOf(suggestion, context).currency ?? context.caller.company.currency,
    }),
    position: units(
      'Position',
      'Sellable stock, plus what is on order, on its way, on a draft order or being built, less what drafts and suggested builds will take.',
      ({ stock }) => positionOf(stock),
    ),
    sellable: units('Sellable', 'Sellable stock less reservations.', ({ stock }) => stock.sellable),
    incoming: units(
      'Incoming',
      'What is on order, on its way, on a draft order or being built.',
      ({ stock }) => stock.incoming + stock.plannedIn,
    ),
    reorderPoint: units(
      'Reorder point',
      'It is due when the position is at or below this.',
      ({ limits }) => limits?.point,
    ),
    maximum: units('Maximum', 'The position to order up to.', ({ limits }) => limits?.maximum),
    method: field.option('Method', 'How those two were found.', REORDER_METHODS, {
      get: ({ suggestion }) => methodOf(suggestion),
      column: 't.method',
      filter: true,
    }),
    dailyDemand: field.quantity('Daily demand', 'The demand expected on a usual day.', {
      get: ({ suggestion }) => Number(suggestion.daily.toFixed(3)),
    }),
    daysLeft: field.quantity('Days left', 'How long the sellable stock will last. Null with no demand.', {
      get: ({ suggestion }) => daysLeftOf(suggestion),
      // Stock with no demand lasts longest.
      sort: `coalesce(t.days_left::numeric, 'infinity')`,
    }),
    leadDays: field.quantity('Lead days', 'The days from ordering to having it.', {
      get: ({ suggestion }) => suggestion.source.leadDays,
    }),
    leadDaysSource: field.option('Lead days source', 'Where that figure comes from.', LEAD_SOURCES, {
      get: ({ suggestion }) => suggestion.source.leadSource,
    }),
    reason: field.text('Reason', 'Why, in a sentence with its figures.', {
      get: ({ suggestion }, { directory }) => reasonOf(suggestion, directory),
    }),
    demandHistory: demandHistoryField<Row>(({ suggestion }) => suggestion.series),
  },
  filters: {
    product: choosing(filter.product('Product', 'Keeps these products, by SKU, URL or barcode.', 't.product')),
    location: choosing(filter.exactFacility('Location', 'Lists the suggestions of these locations.', 't.location')),
    eachLocation: choosing(
      filter.flag('Each location', "Lists every location's suggestions, in place of the company's.", ''),
    ),
    includeCovered: choosing(filter.flag('Include covered', 'Also lists the products that are not due.', '')),
  },
  search: { text: 't.sku', products: (keys) => `t.product = ANY(${keys})`, parties: ['t.supplier'] },
  groups: {
    kind: group.option('t.kind', KINDS),
    supplier: group.party('t.supplier'),
    location: group.location('t.location'),
  },
  metricScope: { date: 't.at', facilities: ['t.location'] },
});
