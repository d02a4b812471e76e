import { fold } from '@tallyhouse/domain';
import {
  type Collection,
  PRODUCT_NAME,
  type ResultOf,
  type RowPage,
  graphql,
  labelOf,
  nodesOf,
  pageOf,
  request,
} from '../kit';
import { KINDS as ORDER_KINDS, orderTypeOf } from '../orders/kinds';
import { KINDS as SHIPMENT_KINDS, type ShipmentType } from '../shipments/kinds';
import { lotPage } from '../stock/stock-items';

export interface Hit {
  /** What kind of thing it is. */
  noun: string;
  label: string;
  hint: string;
  to: string;
  /** The text is its whole number, name or code. */
  exact: boolean;
}

interface Node {
  url: string;
  label: string;
  type?: string | null;
  status?: string | null;
  hint?: string | null;
  party?: { name: string } | null;
  supplier?: { name: string } | null;
}

interface Kind {
  collection: Collection;
  noun: (node: Node) => string;
  /** GraphQL that selects the fields of `Node`, but for its URL. */
  select: string;
}

const KINDS: Kind[] = [
  { collection: 'product', noun: () => 'Product', select: 'label: productId hint: title' },
  {
    collection: 'order',
    noun: ({ type }) => ORDER_KINDS[orderTypeOf(type ?? null)].noun,
    select: 'label: orderId type status hint: reference party: customer { name } supplier { name }',
  },
  {
    collection: 'shipment',
    noun: ({ type }) => SHIPMENT_KINDS[type as ShipmentType].noun,
    select: 'label: shipmentId(formatter: "none") type status hint: trackingCode party { name }',
  },
  { collection: 'party', noun: () => 'Party', select: 'label: name hint: email' },
  { collection: 'facility', noun: ({ type }) => labelOf(type ?? ''), select: 'label: name type' },
  {
    collection: 'return',
    noun: () => 'Customer return',
    select: 'label: returnId(formatter: "none") status party: customer { name }',
  },
  {
    collection: 'purchaseReturn',
    noun: () => 'Supplier return',
    select: 'label: id hint: reference party: supplier { name }',
  },
  {
    collection: 'variance',
    noun: ({ type }) => labelOf(type ?? ''),
    select: 'label: varianceId(formatter: "none") type status',
  },
  { collection: 'build', noun: () => 'Build', select: 'label: buildId(formatter: "none") status' },
  { collection: 'quickTransfer', noun: () => 'Quick transfer', select: 'label: quickTransferId status' },
  { collection: 'averageCostChange', noun: () => 'Average cost change', select: 'label: averageCostChangeId status' },
  { collection: 'costMethodChange', noun: () => 'Cost method change', select: 'label: costMethodChangeId status' },
];

const EACH = 4;

/** Of each kind, the record that the text names and the newest that hold its words. */
const RECORDS = `query Records($text: String!) { ${KINDS.map(({ collection, select }, i) => {
  const nodes = `{ edges { node { url: ${collection}Url ${select} } } }`;
  return `named${i}: ${collection}ViewConnection(${collection}Url: [$text], first: 1) ${nodes}
    like${i}: ${collection}ViewConnection(search: $text, last: ${EACH}) ${nodes}`;
}).join(' ')} }`;

const LOTS = graphql(
  `
    query Lots($text: String!, $first: Int) {
      shortCode(shortCodeUrl: $text) {
        lotId
        product {
          ...ProductName
        }
      }
      named: lotViewConnection(lotId: [$text], first: $first) {
        edges {
          node {
            lotId
            product {
              productId
              title
            }
          }
        }
      }
      like: lotViewConnection(lotIdSearch: $text, first: $first) {
        edges {
          node {
            lotId
            product {
              productId
              title
            }
          }
        }
      }
    }
  `,
  [PRODUCT_NAME],
);

type LotNode = NonNullable<ResultOf<typeof LOTS>['like']>['edges'][number]['node'];

const join = (...parts: (string | null | undefined)[]): string => parts.filter(Boolean).join(' · ');

async function findRecords(text: string): Promise<Hit[]> {
  const found = await request<Record<string, RowPage<Node>>>(RECORDS, { text });
  return KINDS.flatMap(({ collection, noun }, i) => {
    const hit = (node: Node, exact: boolean): Hit => ({
      noun: noun(node),
      label: node.label,
      hint: join((node.party ?? node.supplier)?.name, node.hint, node.status && labelOf(node.status)),
      to: pageOf(node.url) ?? '/',
      exact: exact || [node.label, node.hint].some((each) => fold(each ?? '') === fold(text)),
    });
    // A party or a place also answers to a number that the console never shows.
    const named = nodesOf(found[`named${i}`]).filter(
      ({ label }) => collection === 'product' || fold(label) === fold(text),
    );
    return [
      ...named.map((node) => hit(node, true)),
      ...nodesOf(found[`like${i}`])
        .toReversed()
        .map((node) => hit(node, false)),
    ];
  });
}

async function findLots(text: string): Promise<Hit[]> {
  const { shortCode, named, like } = await request(LOTS, { text, first: EACH });
  const hit = (lot: LotNode, exact: boolean): Hit => ({
    noun: 'Lot',
    label: lot.lotId ?? '',
    hint: join(lot.product?.productId, lot.product?.title),
    to: lotPage(lot),
    exact,
  });
  const { product } = shortCode ?? {};
  const coded = shortCode?.lotId
    ? [hit(shortCode, true)]
    : product
      ? [
          {
            noun: 'Product',
            label: product.productId ?? '',
            hint: join(product.title),
            to: `${pageOf(product.productUrl)}`,
            exact: true,
          },
        ]
      : [];
  return [...coded, ...nodesOf(named).map((lot) => hit(lot, true)), ...nodesOf(like).map((lot) => hit(lot, false))];
}

/** Whatever has this name, number or code comes first, then what shows the text, then the rest that hold its words. */
export async function find(text: string): Promise<Hit[]> {
  const hits = (await Promise.all([findRecords(text), findLots(text)])).flat();
  const shows = (shown: string): boolean => fold(shown).includes(fold(text));
  const rank = ({ exact, label, hint }: Hit): number => [exact, shows(label), shows(hint), true].indexOf(true);
  return hits.sort((a, b) => rank(a) - rank(b)).filter((hit, i) => hits.findIndex(({ to }) => to === hit.to) === i);
}
