import { SheetError } from '../api';
import { type ExportColumn, type ListShape, at } from './columns';

interface Lines {
  /** From a document to each of its lines. */
  path: string[];
  /** The document's columns that each row repeats. Its totals are not among them, since a sum would multiply them. */
  head: string;
}

const ITEMS = ['itemList', 'edges', 'node'];

const LINES = {
  order: {
    path: ITEMS,
    head: 'orderId type status orderDate dueDate customer supplier origin destination reference currency exchangeRate terms privateNotes',
  },
  shipment: {
    path: ITEMS,
    head: 'shipmentId type status date order customer supplier origin destination receiveDateActual trackingCode consolidation currency exchangeRate privateNotes',
  },
  quickTransfer: { path: ITEMS, head: 'quickTransferId status date origin destination note' },
  variance: { path: ITEMS, head: 'varianceId type status varianceDate sublocationFacility note' },
  build: {
    path: ITEMS,
    head: 'buildId status startDateActual completeDateActual location productToProduce disassemble',
  },
  bom: { path: ITEMS, head: 'bomId' },
  return: {
    path: ITEMS,
    head: 'returnId status returnDate customer location order saleShipment currency exchangeRate notes',
  },
  purchaseReturn: { path: ['lineItemsReturning', 'results', 'node'], head: 'id status supplier reference' },
} satisfies Record<string, Lines>;

export type ListWithLines = keyof typeof LINES;

const FIRST = ['product', 'product.title', 'quantity', 'packing', 'units', 'unitPrice', 'subtotal'];
/** Internal numbers, and other spellings of what a line already says. */
const UNWANTED =
  /^(?:id|index|itemIndex|productUnitsRemaining.*|sku|orderLineItemId|shortCode|lotIdUnprefixed|unitsPerCase|native.*|quantity(?:Case|Open).*)$/;

/** One column for when the goods moved, whichever way they went. */
const SHIPMENT_DATE: ExportColumn = {
  heading: 'date',
  dated: true,
  selection: 'shipDate(formatter: "none") receiveDateActual(formatter: "none")',
  read: (node) => (at(node, 'shipDate') ?? at(node, 'receiveDateActual') ?? null) as string | null,
};

interface LineRow {
  document: unknown;
  line: unknown;
}

/** The same list with a row for each line. Where a line and its document share a column's name, it is the line's. */
export function byLine(shape: ListShape): ListShape {
  if (!Object.hasOwn(LINES, shape.name))
    throw new SheetError(`The ${shape.name} list has no lines. These have: ${Object.keys(LINES).join(', ')}.`);
  const { path, head } = LINES[shape.name as ListWithLines];
  const line = shape.within(path);
  const ofDocument = (name: string): ExportColumn | undefined => {
    const column = shape.name === 'shipment' && name === 'date' ? SHIPMENT_DATE : shape.columnAt(name);
    return column && { ...column, read: (row) => column.read((row as LineRow).document) };
  };
  const ofLine = (name: string): ExportColumn | undefined => {
    const column = line.columnAt(name);
    // A bill has two products, so its lines name theirs as an import does.
    const heading = shape.name === 'bom' ? column?.heading.replace(/^product/, 'component') : column?.heading;
    return (
      column && {
        ...column,
        heading: heading ?? name,
        selection: '',
        lineSelection: column.selection,
        read: (row) => column.read((row as LineRow).line),
      }
    );
  };
  const rest = line.columns
    .map(({ heading }) => heading)
    .filter((name) => !FIRST.includes(name) && !UNWANTED.test(name));
  return {
    ...shape,
    columns: [...head.split(' ').map(ofDocument), ...[...FIRST, ...rest].map(ofLine)].flatMap((column) => column ?? []),
    columnAt: (name) => ofLine(shape.name === 'bom' ? name.replace(/^component/, 'product') : name) ?? ofDocument(name),
    lines: {
      select: (fields) => path.reduceRight((inner, name) => `${name} { ${inner} }`, fields || '__typename'),
      rowsOf: (document) => {
        const lines = [path.reduce(at, document) ?? []].flat();
        return (lines.length ? lines : [null]).map((each): LineRow => ({ document, line: each }));
      },
    },
  };
}
