import { type Client, api, unique } from './client';
import { newSite } from './site';

type More = Record<string, any>;

/** A site with two bins, a quarantine bin and a second location, and an input for each kind of document. */
export async function newScene(options: { facility?: More; product?: More; client?: Client } = {}) {
  const client = options.client ?? api;
  const site = await newSite(options);
  const { location, product } = site;
  const [a, b, quarantine, far] = await Promise.all([
    site.bin(),
    site.bin(),
    site.bin({ quarantine: true }),
    client.write('facilityCreate', { name: unique('Far') }),
  ]);
  const names = { [location]: 'floor', [a]: 'a', [b]: 'b', [quarantine]: 'quarantine', [far]: 'far' };
  const lines = (some: More | More[]) => [some].flat().map((line) => ({ product, ...line }));
  const shipment = (type: string, advanceTo: string, places: More) => (line: More | More[], more?: More) =>
    ['shipmentCreate', { type, advanceTo, ...places, lines: lines(line), ...more }] as const;
  const variance = (type: string) => (line: More | More[], more?: More) =>
    ['varianceCreate', { type, facility: location, commit: true, lines: lines(line), ...more }] as const;
  const made = await client.write('productCreate', { productId: unique('KIT') });
  const documents = {
    receipt: shipment('PURCHASE_SHIPMENT', 'SHIPMENT_DELIVERED', { destination: location }),
    customerReturn: shipment('SALES_RETURN', 'SHIPMENT_DELIVERED', { destination: location }),
    sale: shipment('SALES_SHIPMENT', 'SHIPMENT_SHIPPED', { origin: location }),
    pack: shipment('SALES_SHIPMENT', 'SHIPMENT_PACKED', { origin: location }),
    supplierReturn: shipment('PURCHASE_RETURN', 'SHIPMENT_SHIPPED', { origin: location }),
    transfer: shipment('TRANSFER', 'SHIPMENT_SHIPPED', { origin: location, destination: far }),
    move: (line: More | More[], more?: More) =>
      ['quickTransferCreate', { origin: location, destination: far, lines: lines(line), ...more }] as const,
    build: (line: More | More[], more?: More) =>
      [
        'buildCreate',
        { product: made, quantity: 1, location, components: lines(line), advanceTo: 'PRUN_STARTED', ...more },
      ] as const,
    change: variance('FACILITY'),
    count: variance('FACILITY_COUNT'),
    order: (line: More | More[], more?: More) =>
      ['orderCreate', { type: 'SALES_ORDER', origin: location, commit: true, lines: lines(line), ...more }] as const,
    purchaseOrder: (line: More | More[], more?: More) =>
      [
        'orderCreate',
        { type: 'PURCHASE_ORDER', destination: location, commit: true, lines: lines(line), ...more },
      ] as const,
  };
  type Kind = keyof typeof documents;
  const each = <T>(send: (mutation: string, input: More) => T) =>
    Object.fromEntries(
      Object.entries(documents).map(([kind, make]) => [kind, (line: More, more: More) => send(...make(line, more))]),
    ) as Record<Kind, (line: More | More[], more?: More) => T>;
  const answers = (user: Client) => each((mutation, input) => verdict(mutation, input, user));
  return {
    ...{ ...site, a, b, quarantine, far, made, lines, answers },
    /** Each of these must succeed, and gives the document's URL. */
    ...each((mutation, input) => client.write(mutation, input)),
    input: each((_, input) => input),
    tries: answers(client),
    /** Units on hand, by such keys as `a`, `b L1` and `floor L1 12/1`. */
    async stock() {
      const rows = await client.list(
        'stock',
        `product: "${product}"`,
        'facility { facilityUrl } lotIdUnprefixed packing stockOnHand',
      );
      const key = (row: More) =>
        [names[row.facility.facilityUrl], row.lotIdUnprefixed, row.packing].filter(Boolean).join(' ');
      return Object.fromEntries(rows.filter((row) => row.stockOnHand).map((row) => [key(row), row.stockOnHand]));
    },
    /** Debits less credits of these accounts, over all of the product's documents. */
    async books(accounts = 'gains losses') {
      const urls = (await site.history('documentUrl')).map((row) => row.documentUrl);
      const { it } = await client.read(
        `{ it: journalEntryViewConnection(documentUrl: ${JSON.stringify(urls)}) { summary { metrics { ${accounts} } } } }`,
      );
      return Object.fromEntries(Object.entries<number[]>(it.summary.metrics).map(([name, [sum]]) => [name, sum ?? 0]));
    },
  };
}

/** `ok`, or the code of the refusal. */
export async function verdict(mutation: string, input: object, client: Client = api): Promise<string> {
  const result = await client.attempt(mutation, input);
  return result.__typename === 'MutationSuccess' ? 'ok' : (result.code ?? result.__typename);
}

/** A day of 2024. */
export const on = (day: string, more: More = {}) => ({ date: `2024-${day}`, ...more });
