import { type Field, collection, field, group } from '@tallyhouse/collections';
import { ACCOUNT_TYPES } from '@tallyhouse/contracts';
import { type Measure, measure } from '@tallyhouse/directory';
import { itemFields } from '@tallyhouse/document-fields';
import { type Decimal, decimal, unitsPerCase } from '@tallyhouse/domain';
import { averageCostOf, poolOfRow } from '../costing/cost-rows';
import { documentRelation, postingRelations } from '../figures/document-relations';
import { annotateHistory } from './history-page';
import { AFTER_ALL, BEFORE_ALL, HISTORY_SELECT, type HistoryRow, historySource } from './history-source';
import { historyFilters } from './history.filters';
import {
  ROW_TYPES,
  STATUSES,
  STOCK_TYPES,
  SUMMARY_ROWS,
  TRANSACTION_TYPES,
  UPDATE_TYPES,
  WARNINGS,
  warningCodes,
} from './labels';

type Row = HistoryRow;

const inward = (units: Decimal): Decimal => decimal.max(units, '0');
const outward = (units: Decimal): Decimal => decimal.max(decimal.negate(units), '0');
const quantityOf = ({ units, packing }: Row): Decimal => decimal.divide(units, unitsPerCase(packing));
const openUnits = ({ units, packing }: Row): Decimal => (packing ? '0' : units);
const momentOf = ({ at }: Row): string | null => (at === BEFORE_ALL || at === AFTER_ALL ? null : at);
/** A summary row has figures even before its product's first entry; a canceled or pending one has none. */
const hasBalance = (row: Row): boolean => row.valueAfter !== null || row.status === null;

function measured(kind: Measure, label: string, about: string): Field<Row> {
  return (kind === 'cbm' ? field.quantity : field.money)(label, about, {
    cost: kind === 'standardCost',
    get: (row, { directory, caller }) =>
      measure(kind, directory.products.get(row.product), row.units, caller.company.weightUnit),
  });
}

/** An amount of the entry, as a signed subtotal and per unit. */
function costPair(
  name: string,
  label: string,
  about: string,
  amountOf: (row: Row, cost: Decimal) => Decimal | null,
): Record<string, Field<Row>> {
  const subtotal = (row: Row): Decimal | null => (row.cost === null ? null : amountOf(row, row.cost));
  const perUnit = (row: Row): Decimal | null => {
    const amount = row.cost === null ? null : amountOf({ ...row, change: row.cost }, row.cost);
    return amount === null || decimal.isZero(row.units) ? null : decimal.divide(amount, row.units);
  };
  return {
    [`${name}Subtotal`]: field.money(`${label} subtotal`, `${about}, with the sign of its units.`, {
      cost: true,
      get: subtotal,
    }),
    [`${name}PerUnit`]: field.unitMoney(`${label} per unit`, `${about}, per unit.`, { cost: true, get: perUnit }),
  };
}

const place = field.relation<Row>(
  'Facility',
  'Sublocation',
  'The sublocation that it moved, or its location where there is none.',
  { get: (row) => row.facility },
);

export const historyCollection = collection<Row>({
  name: 'stockHistory',
  about: 'An entry of the ledger: one movement of one item. They come in date order, then in posting order.',
  numericId: true,
  from: historySource,
  select: HISTORY_SELECT,
  order: ['t.at', 't.id'],
  annotate: annotateHistory,
  fields: {
    stockHistoryId: field.text('Entry ID', "The entry's number, which rises in posting order.", {
      get: (row) => row.id,
    }),
    index: field.quantity('Row sequence number', 'Its place in the filtered list, from 1.', {
      get: (row) => row.index?.(),
    }),
    rowType: field.option('Row type', 'An entry, or a balance that `summaryRows` asked for.', ROW_TYPES),
    recordDate: field.date('Record date', 'The day that it takes effect.', { get: momentOf }),
    effectiveTimestamp: field.timestamp('Effective timestamp', 'The moment that it takes effect.', { get: momentOf }),
    transactionCommitTimestamp: field.dashedTimestamp(
      'Transaction timestamp',
      'When it was recorded. Null while it is pending, which displays as `--`.',
      { get: (row) => row.committedAt },
    ),
    transactionStatus: field.option('Transaction status', 'Only posted entries count.', STATUSES, {
      get: (row) => row.status,
    }),
    transactionType: field.option('Transaction type', 'The kind of action.', TRANSACTION_TYPES, {
      get: (row) => row.type,
    }),
    transactionUpdateType: field.option('Transaction update type', 'The step of that action.', UPDATE_TYPES, {
      get: (row) => row.updateType,
    }),
    transactionDescription: field.text('Transaction description', 'What happened, in a few words.', {
      html: true,
      get: (row) => row.description,
    }),
    transactionDetails: field.text('Transaction details', 'The parties, places, tracking code or note.', {
      get: (row) => row.details,
    }),
    stockType: field.option('Stock type', 'The state of the stock that it moved.', STOCK_TYPES),
    warning: field.option('Warning', 'Its most telling warning, if it has any.', WARNINGS, {
      get: (row) => warningCodes(row.warnings)[0],
    }),
    warningList: field.plain('[String!]', 'Warnings', 'The codes of all its warnings.', {
      get: (row) => warningCodes(row.warnings),
    }),
    ...itemFields<Row>(),

    units: field.quantity('Units', 'The signed change in units. On a summary row, the balance.'),
    unitsIn: field.quantity('Units in', 'The units that came in, or zero.', { get: (row) => inward(row.units) }),
    unitsOut: field.quantity('Units out', 'The units that went out, as a positive number, or zero.', {
      get: (row) => outward(row.units),
    }),
    quantity: field.quantity('Quantity', 'The signed change, in cases where there is a packing.', { get: quantityOf }),
    quantityCaseStock: field.quantity('Quantity, case stock', 'The change in cases. Zero for open stock.', {
      get: (row) => (row.packing ? quantityOf(row) : '0'),
    }),
    quantityOpenStock: field.quantity('Quantity, open stock', 'The change in open stock. Zero for cases.', {
      get: openUnits,
    }),
    quantityInOpenStock: field.quantity('Quantity in, open stock', 'The open stock that came in, or zero.', {
      get: (row) => inward(openUnits(row)),
    }),
    quantityOutOpenStock: field.quantity(
      'Quantity out, open stock',
      'The open stock that went out, as a positive number, or zero.',
      { get: (row) => outward(openUnits(row)) },
    ),
    quantityCaseOrCaseEquivalent: field.quantity(
      'Quantity, case or case equivalent',
      "Cases, with open stock counted in the product's usual case.",
      {
        get: (row, { directory }) =>
          decimal.divide(row.units, unitsPerCase(row.packing || (directory.products.get(row.product)?.packing ?? ''))),
      },
    ),
    runningTotalQuantity: field.quantity(
      'Running total units',
      "The product's units after it, within the location, sublocation, lot and stock type filters. With none, the units that the average covers.",
      { get: (row) => row.runningTotal?.() },
    ),
    weight: measured('weight', 'Weight subtotal', "The units' weight, in the company's unit."),
    nativeWeight: measured('nativeWeight', 'Native weight subtotal', "The units' weight, in the product's own unit."),
    neq: measured('neq', 'NEQ subtotal', "The units' net explosive quantity, in the company's unit."),
    nativeNeq: measured(
      'nativeNeq',
      'Native NEQ subtotal',
      "The units' net explosive quantity, in the product's own unit.",
    ),
    cbm: measured('cbm', 'CBM subtotal', "The units' volume, in cubic metres."),
    cost: measured('standardCost', 'Std accounting cost amount', "The units at the product's standard cost."),

    ...costPair(
      'transactionCost',
      'Transaction cost',
      'What it cost (the subtotal includes any difference booked on it)',
      (row, cost) => (row.rule === 'move' || row.rule === 'wip' ? cost : row.change),
    ),
    ...costPair(
      'transactionBaseCost',
      'Transaction base cost',
      'What it cost before adjustments, labour and overhead',
      (row, cost) => decimal.subtract(cost, row.allocated ?? '0'),
    ),
    ...costPair(
      'transactionAllocatedCost',
      'Transaction allocated cost',
      "Its share of a purchase's adjustments, or a build's labour and overhead",
      (row) => row.allocated,
    ),
    averageCostPerUnit: field.unitMoney('Average cost per unit', "The product's average after it.", {
      cost: true,
      get: (row) => (hasBalance(row) ? averageCostOf(poolOfRow(row)) : null),
    }),
    valuationChange: field.money('Valuation change', "What it did to the product's value. Zero for a move.", {
      cost: true,
      get: (row) => row.change,
    }),
    valuationBalance: field.money('Valuation balance', "The product's value after it, company-wide.", {
      cost: true,
      get: (row) => (hasBalance(row) ? (row.valueAfter ?? '0') : null),
    }),

    sublocation: place,
    facility: field.sameAs('sublocation', { deprecated: true }),
    location: field.relation('Facility', 'Location', 'The location that it moved.', { get: (row) => row.location }),
    transactionCommitUser: field.relation('UserLogin', 'Transaction user', 'Who caused it.', {
      get: (row) => row.committedBy,
    }),
    party: field.relation('Party', 'Party', 'The customer or supplier, if its document names one.', {
      get: (row) => row.party,
    }),
    order: documentRelation('Order', 'Order', 'The order that it fulfils, if any.', (row) => row.orderRef),
    ...postingRelations<Row>(),

    productCategory: field.text('Category', "The product's category.", {
      deprecated: 'Use product.category.',
      get: (row, { directory }) => directory.products.get(row.product)?.category,
    }),
    productManufacturer: field.text('Manufacturer', "The product's manufacturer.", {
      deprecated: 'Use product.manufacturer.',
      get: (row, { directory }) => directory.products.get(row.product)?.manufacturer,
    }),
    summaryRows: field.option('Summary row', 'Which summary it is, if it is one.', SUMMARY_ROWS, {
      deprecated: 'Use rowType.',
      get: (row) => (row.status === null ? row.rowType : null),
    }),
    transactionCommitUserAccountType: field.option(
      'Transaction user account type',
      'The kind of user that caused it.',
      ACCOUNT_TYPES,
      {
        deprecated: 'Use transactionCommitUser.accountType.',
        get: (row, { directory }) => directory.users.get(row.committedBy)?.accountType,
      },
    ),
  },
  filters: historyFilters,
  metrics: {
    units: {
      about: 'The signed units of posted entries.',
      sql: () => `CASE WHEN t.status = '##transactionPosted' THEN t.units END`,
    },
    valuationChange: {
      about: 'What posted entries did to the value of stock. Needs the permission to see costs.',
      cost: true,
      sql: () => 't.change',
    },
  },
  groups: {
    product: group.product('t.product'),
    category: group.category('t.product'),
    location: group.location('t.location'),
    month: group.month('t.at'),
    type: group.option('t.type', TRANSACTION_TYPES),
  },
  metricScope: { date: 't.at', facilities: ['t.facility'] },
});
