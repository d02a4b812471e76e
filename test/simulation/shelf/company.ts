import { isDeepStrictEqual } from 'node:util';
import type { Client } from '../../support/client';
import { Random } from '../../support/random';
import { audit } from './audit';
import { Clerk } from './clerk';
import { Desk } from './desk';
import type { Goods, Spot } from './shelf';
import { Warehouse } from './warehouse';

const GOODS: Goods[] = [
  { sku: 'BOLT', cost: 2 },
  { sku: 'JAM', cost: 3, lots: 'dated', dock: true },
  { sku: 'TEA', cost: 5, lots: 'dated', tracking: 'LOT', cases: 'kept' },
  { sku: 'SOAP', cost: 7, lots: 'dated', cases: 'ignored' },
  { sku: 'DRILL', cost: 110, lots: 'serial', tracking: 'SERIAL' },
];

/** One seed's work and paperwork, in locations and with products of its own. */
function enterSeed(desk: Pick<Desk, 'submit' | 'write'>, seed: number, saw: (what: string) => void) {
  const [depot, shop] = [`Depot${seed}`, `Shop${seed}`];
  const spots: Spot[] = [
    { location: depot, dock: true },
    { location: shop },
    { location: depot, bin: `A${seed}` },
    { location: depot, bin: `B${seed}` },
    { location: depot, bin: `Q${seed}`, quarantine: true },
  ];
  const customers = ['Cafe', 'Hotel', 'School', 'Canteen'].map((name) => `${name}${seed}`);
  const opened = Promise.all([
    ...spots.map(({ location, bin, quarantine }) =>
      desk.write('facilityCreate', bin ? { name: bin, parent: location, quarantine } : { name: location }),
    ),
    ...customers.map((name) => desk.write('partyCreate', { name, roles: ['CUSTOMER'] })),
  ]);
  return GOODS.map(async (kind, i) => {
    const goods = { ...kind, sku: `${kind.sku}${seed}` };
    const random = new Random(Math.imul(seed * GOODS.length + i, 2_654_435_761) >>> 0);
    await Promise.all([opened, desk.write('productCreate', { productId: goods.sku, tracking: goods.tracking })]);
    const warehouse = new Warehouse(goods, spots, customers, random).work();
    const clerk = new Clerk(desk, warehouse.papers, goods, random, saw);
    const refused = await clerk.enterAll();
    return { warehouse, clerk, refused, days: random.shuffled([...warehouse.evenings.keys()]).slice(0, 2) };
  });
}

/** Enters these seeds side by side, and gives the audits of the products whose books are not true. */
export async function runSeeds(api: Client, seeds: number[], saw: (what: string) => void) {
  const desk = new Desk(api);
  const runs = await Promise.all(seeds.flatMap((seed) => enterSeed(desk, seed, saw)));
  const wrong = [];
  while (runs.length) {
    const audits = runs.splice(0, GOODS.length).map(async ({ warehouse, clerk, refused, days }) => {
      const { books, truth } = await audit(api, warehouse, [...clerk.urls], days);
      return {
        sku: warehouse.goods.sku,
        log: clerk.log,
        books: { refused, ...books },
        truth: { refused: [], ...truth },
      };
    });
    wrong.push(...(await Promise.all(audits)).filter(({ books, truth }) => !isDeepStrictEqual(books, truth)));
  }
  return wrong;
}
