import { collection, field, filter, group } from '@tallyhouse/collections';
import { auditFields, idField, stampFields } from '@tallyhouse/document-fields';
import { decimal } from '@tallyhouse/domain';
import { FIGURES_COLUMNS, withFigures } from '@tallyhouse/figures-copy';
import { lineUnits } from '@tallyhouse/lines';
import { syncFields, syncFilters } from '@tallyhouse/sync-reports';
import { bomOf } from '../bom/bom.store';
import { builds } from './build.document';
import { Build, STATUSES, titleOf } from './build.entity';
import { type Row, byProductType, byProductsOf, itemType, itemsOf, partType } from './build.items';
import { outputFacility } from './build.rules';
import { finishedOf, remainingOf } from './output.rules';
import { VALIDATIONS, validate } from './validation.rules';

const OUTPUT_FACILITY = 'coalesce(t.sublocation, t.facility)';
const DATE = 'coalesce(t.complete_date_actual, t.start_date_actual, t.created_at)';
const consuming = (keys: string): string => `t.consumes && ${keys}::integer[]`;

const productToProduce = field.relation<Row>('Product', 'Product to produce', 'What it makes, or takes apart.', {
  get: (row) => row.product,
  column: 't.product',
  filter: true,
});

const sublocationToProduce = field.relation<Row>(
  'Facility',
  'Sublocation',
  'Where the output goes: the bin that was named, else where it is built.',
  { get: outputFacility, column: OUTPUT_FACILITY, filter: true },
);

export const buildCollection = collection<Row>({
  name: 'build',
  about: 'The making of a product from components, or the taking apart of one.',
  entity: Build,
  from: withFigures('build'),
  select: FIGURES_COLUMNS,
  fields: {
    buildId: idField('Build ID', { filter: true, html: true }),
    title: field.text('Title', 'Its kind and id.', { get: titleOf }),
    description: field.text('Description', 'What it is for.', {
      column: 't.description',
      sort: 'left(t.description, 200)',
    }),
    status: field.option('Status', 'How far it is. It sorts in this order.', STATUSES, {
      column: 't.status',
      sort: `array_position('{${Object.keys(STATUSES).join()}}'::text[], t.status)`,
      filter: true,
    }),
    validation: field.option(
      'Validation',
      'Whether it lacks a component of the bill of materials, takes other amounts than the bill, or yields other than planned. ' +
        'A draft is held against the present bill, and a started build against the bill at its start.',
      VALIDATIONS,
      {
        get: async (row, context) => validate(row, row.bomAtStart ?? (await bomOf(row.product, context))?.lines ?? []),
      },
    ),
    productToProduce,
    product: field.sameAs('productToProduce', { deprecated: true }),
    quantityToProduce: field.quantity('Quantity to produce', 'The units planned.', { get: (row) => row.quantity }),
    quantityProduced: field.quantity(
      'Quantity produced',
      'The units that came out, so far if it is finished in parts. Null until that is known.',
      {
        get: (row) => (row.completed || row.parts.length ? finishedOf(row) : row.quantityProduced),
      },
    ),
    quantityRemaining: field.quantity(
      'Quantity remaining',
      'The units still to finish. Zero once it is complete or canceled.',
      {
        get: (row) => (row.canceled ? '0' : remainingOf(row)),
      },
    ),
    disassemble: field.flag('Disassembly', 'It consumes the product, and its components come out.', {
      column: 't.disassemble',
      filter: true,
    }),
    location: field.relation('Facility', 'Location', 'Where the components come from.', {
      get: (row) => row.facility,
      column: 't.facility',
      filter: true,
    }),
    sublocationToProduce,
    facility: field.sameAs('sublocationToProduce', { deprecated: true }),
    packingToProduce: field.packing('Packing to produce', 'The case that the output is packed in.', {
      get: (row) => row.packing || null,
    }),
    lotIdToProduce: field.lot('Lot ID to produce', "The output's lot. Its display form starts with Lot, Mfg or Exp.", {
      get: ({ lot, expiresOn, madeOn }) => (lot ? { lot, expiresOn, madeOn } : null),
      column: 't.lot_label',
      sort: true,
    }),
    lotIdToProduceUnprefixed: field.text('Lot ID to produce unprefixed', "The output's lot as it was typed.", {
      get: (row) => row.lot,
      column: 't.lot',
      sort: true,
    }),
    expiryDate: field.date('Expiry date', 'When the output expires.', { get: (row) => row.expiresOn }),
    manufactureDate: field.date('Manufacture date', "The date of the output's lot.", { get: (row) => row.madeOn }),
    itemList: field.connection(itemType, 'Items', 'Its components.', itemsOf),
    byProductList: field.list(byProductType, 'By-products', 'What else comes out.', { get: byProductsOf }),
    byProductSummary: field.text('By-products', 'The by-products as text, with their units and shares of the cost.', {
      get: ({ byProducts }, { directory }) =>
        byProducts
          .map((each) => `${lineUnits(each)} × ${directory.products.at(each.product).sku} (${each.costShare}%)`)
          .join(', ') || null,
    }),
    serialNumbers: field.plain('[String!]', 'Serial numbers', 'Those of the product, made and planned.'),
    partList: field.list(partType, 'Parts', 'What was finished at each time. Empty if it is finished in one go.', {
      get: (row) => row.parts,
    }),
    laborCost: field.money('Labor cost', 'Labour for the whole build.', { cost: true }),
    overheadCost: field.money('Overhead cost', 'Overhead for the whole build.', { cost: true }),
    componentCost: field.money(
      'Component cost',
      'What it has consumed and not given back, at the cost when it was issued, after any recosting.',
      {
        get: ({ postedCost, canceled }) => (postedCost && !canceled ? decimal.negate(postedCost) : null),
        cost: true,
      },
    ),
    totalCogm: field.money(
      'Total COGM',
      'The components, labour and overhead in all that has come out, by-products included, after any recosting. Null until something has.',
      {
        get: (row) => row.outputCost,
        sort: 'f.output_cost',
        cost: true,
      },
    ),
    totalCogmPerUnit: field.unitMoney(
      'COGM per unit',
      'The cost of one unit of the product, which leaves out what by-products took. Null for a disassembly.',
      {
        get: (row) => row.outputUnitCost,
        sort: 'f.output_unit_cost',
        cost: true,
      },
    ),
    startDate: field.date('Start date', 'When it started, else when it should.', {
      get: (row) => row.startDateActual ?? row.startDateEstimated,
    }),
    startDateEstimated: field.date('Start date estimated', 'When it should start.', {
      column: 't.start_date_estimated',
      sort: true,
      filter: 'future',
    }),
    startDateActual: field.date('Start date actual', 'When it started.', {
      column: 't.start_date_actual',
      sort: true,
      filter: 'future',
    }),
    completeDate: field.date('Complete date', 'When it was complete, else when it should be.', {
      get: (row) => row.completeDateActual ?? row.completeDateEstimated,
    }),
    completeDateEstimated: field.date('Complete date estimated', 'When it should be complete.', {
      column: 't.complete_date_estimated',
      sort: true,
      filter: 'future',
    }),
    completeDateActual: field.date('Complete date actual', 'When it was complete.', {
      column: 't.complete_date_actual',
      sort: true,
      filter: true,
    }),
    cancelDate: field.date('Cancel date', 'When it was canceled.', {
      column: 't.cancel_date',
      sort: true,
      filter: true,
    }),
    ...stampFields<Row>('start', 'started', (row) => row.started),
    ...stampFields<Row>('complete', 'completed', (row) => row.completed),
    ...stampFields<Row>('cancel', 'canceled', (row) => row.canceled),
    ...auditFields(builds),
    ...syncFields(builds),
  },
  filters: {
    productToConsume: filter.product('Product to consume', 'Keeps builds with one of these components.', consuming),
    ...syncFilters(builds),
  },
  search: {
    text: `t.id || ' ' || coalesce(t.description, '') || ' ' || coalesce(t.lot, '')`,
    products: (keys) => `t.product = ANY(${keys}::integer[]) OR ${consuming(keys)}`,
    facilities: ['t.facility', OUTPUT_FACILITY],
    extend: { buildUrl: 't.seq' },
  },
  metrics: {
    totalCogm: { about: 'What the output of builds has cost.', sql: () => 'f.output_cost', cost: true },
    quantityToProduce: { about: 'The units planned.', sql: () => 't.quantity' },
  },
  groups: {
    product: group.product('t.product'),
    category: group.category('t.product'),
    location: group.location('t.facility'),
    month: group.month(DATE),
    status: group.option('t.status', STATUSES),
  },
  metricScope: {
    date: DATE,
    facilities: ['t.facility', OUTPUT_FACILITY],
  },
});
