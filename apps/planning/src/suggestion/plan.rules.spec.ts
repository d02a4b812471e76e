import type { Planned } from '@tallyhouse/contracts';
import { fromScaled } from '@tallyhouse/domain';
import { Past } from '../past/past';
import { NO_SETTINGS } from '../rule/rule.entity';
import { draftsOf } from './drafts.rules';
import { type Situation, planOf } from './plan.rules';
import { reasonOf } from './reason';
import type { Records } from './source.rules';
import { isDue, kindOf, quantityOf } from './suggestion';

const [NORTH, SOUTH, WEST, ACME] = [1, 2, 3, 9];
const [STOOL, FRAME, LEG] = [11, 12, 13];

interface Scene extends Partial<Pick<Situation, 'bills' | 'planned'>> {
  stock?: [product: number, location: number, sellable: number][];
  limits?: [product: number, location: number | null, minimum: number, maximum: number][];
  terms?: Record<number, object>;
  packing?: string;
}

function planned({ stock = [], limits = [], terms = {}, packing = '', bills = [], planned = [] }: Scene) {
  const names: Record<number, string> = { [NORTH]: 'North', [SOUTH]: 'South', [WEST]: 'West', [ACME]: 'Acme' };
  const named = (key: number) =>
    names[key] && { key, name: names[key], active: true, parent: null, roles: ['SUPPLIER'], uses: ['builds'] };
  const records = {
    products: { get: (key: number) => ({ key, active: true, packing }) },
    facilities: { get: named },
    parties: { get: named },
    suppliersOf: (product: number) => (terms[product] ? [{ supplier: ACME, ...terms[product] }] : []),
  } as unknown as Records;
  const past = new Past();
  const all = [
    ...planOf({
      ...{
        products: [LEG, FRAME, STOOL],
        records,
        past,
        shop: past.shop(0, 0),
        bills,
        planned,
        onFirstDay: [],
        home: NORTH,
      },
      positions: stock.map(([product, location, units]) => ({
        product,
        location,
        sellable: `${units}`,
        incoming: '0',
      })),
      rules: limits.map(([product, location, low, high]) => ({
        ...{ ...NO_SETTINGS, product, location },
        ...{ method: 'MIN_MAX', minimum: `${low}`, maximum: `${high}` },
      })),
    }),
  ].flat();
  const at = (location: number | null) => all.filter((each) => each.location === location && isDue(each));
  return {
    at,
    due: (location: number | null) =>
      at(location).map((each) => [each.product.key, kindOf(each), Number(fromScaled(quantityOf(each)))]),
    reasons: (location: number | null) => at(location).map((each) => reasonOf(each, records)),
  };
}

const bill = (product: number, component: number, units: string, builtAt: number[] = []) => ({
  builtAt,
  product,
  components: [{ product: component, units }],
});

describe('a plan', () => {
  it('is due at the minimum, and not above it', () => {
    const limits: Scene['limits'] = [[LEG, NORTH, 10, 50]];
    expect(planned({ limits, stock: [[LEG, NORTH, 10]] }).due(NORTH)).toEqual([[LEG, 'PURCHASE', 40]]);
    expect(planned({ limits, stock: [[LEG, NORTH, 10.5]] }).due(NORTH)).toEqual([]);
  });

  it("raises an order to the supplier's minimum, then to its multiple or else the case", () => {
    const scene: Scene = { limits: [[LEG, NORTH, 10, 50]], stock: [[LEG, NORTH, 4]], packing: '25/1' };
    expect(planned(scene).due(NORTH)).toEqual([[LEG, 'PURCHASE', 50]]);
    expect(planned({ ...scene, terms: { [LEG]: { minimumQuantity: '100', multiple: '12' } } }).reasons(NORTH)).toEqual([
      "The position of 4 is at or below the minimum of 10, so buy 108 from Acme (46 to reach the maximum of 50, raised to the supplier's minimum of 100 and rounded up to a multiple of 12).",
    ]);
  });

  it('makes up a backorder of a product with no past and no rule', () => {
    expect(planned({ stock: [[LEG, NORTH, -3]] }).due(NORTH)).toEqual([[LEG, 'PURCHASE', 3]]);
  });

  it('counts a build against its components at every level, unless the product has a supplier', () => {
    const scene: Scene = {
      limits: [[STOOL, NORTH, 0, 10]],
      stock: [
        [FRAME, NORTH, 4],
        [LEG, NORTH, 5],
      ],
      bills: [bill(FRAME, LEG, '3'), bill(STOOL, FRAME, '1')],
    };
    const expected = [
      [STOOL, 'BUILD', 10],
      [FRAME, 'BUILD', 6],
      [LEG, 'PURCHASE', 13],
    ];
    expect(planned(scene).due(NORTH)).toEqual(expected);
    expect(planned(scene).due(null)).toEqual(expected);
    expect(planned({ ...scene, terms: { [STOOL]: {} } }).due(NORTH)).toEqual([[STOOL, 'PURCHASE', 10]]);
  });

  it('builds where the product has been built, for every location that needs it', () => {
    const scene: Scene = {
      limits: [[STOOL, SOUTH, 2, 10]],
      stock: [[STOOL, NORTH, 2]],
      bills: [bill(STOOL, LEG, '3', [NORTH])],
    };
    const made = [
      [STOOL, 'BUILD', 8],
      [LEG, 'PURCHASE', 24],
    ];
    expect(planned(scene).due(NORTH)).toEqual(made);
    expect(planned(scene).reasons(SOUTH)).toEqual([
      'The position of 0 is at or below the minimum of 2, so move 10 that North is to build to reach the maximum of 10.',
    ]);
    const moving = [
      { product: STOOL, facility: SOUTH, units: '10' },
      { product: STOOL, facility: NORTH, units: '-10' },
    ];
    expect([NORTH, SOUTH].map(planned({ ...scene, planned: moving }).due)).toEqual([made, []]);
  });

  it('moves what another location has above its maximum first, and buys only if that is too little', () => {
    const limits: Scene['limits'] = [
      [LEG, NORTH, 10, 50],
      [LEG, SOUTH, 5, 20],
    ];
    const withSouth = (units: number) => planned({ limits, stock: [[LEG, SOUTH, units]] });
    expect(withSouth(500).due(NORTH)).toEqual([[LEG, 'TRANSFER', 50]]);
    expect(withSouth(500).due(null)).toEqual([]);
    expect(withSouth(35).due(NORTH)).toEqual([[LEG, 'TRANSFER', 15]]);
    expect(withSouth(24).reasons(NORTH)).toEqual([
      'The position of 0 is at or below the minimum of 10, so move 4 that South can spare and buy 46 to reach the maximum of 50.',
    ]);
  });

  it("holds the company's minimum against all locations together, and makes it up at one", () => {
    const plan = planned({
      limits: [[LEG, null, 10, 50]],
      stock: [
        [LEG, NORTH, 3],
        [LEG, SOUTH, 4],
      ],
    });
    expect([null, NORTH, SOUTH].map(plan.due)).toEqual([[[LEG, 'PURCHASE', 43]], [[LEG, 'PURCHASE', 43]], []]);
  });

  it('never offers spare stock twice, and has nothing left to order once its drafts are made', () => {
    let seed = 11;
    const upTo = (most: number) => ((seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0) >>> 8) % (most + 1);
    const places = [NORTH, SOUTH, WEST];
    let drafted = 0;
    for (let round = 0; round < 300; round++) {
      const scene = {
        stock: places.map((place) => [LEG, place, upTo(60) - 10]),
        limits: [...places, null].flatMap((place) => {
          const low = upTo(30);
          return upTo(2) ? [[LEG, place, low, low + upTo(1) * upTo(30)]] : [];
        }),
        terms: { [LEG]: { multiple: `${1 + upTo(5)}` } },
        planned: [] as Planned[],
      } satisfies Scene;
      for (const place of places) {
        for (const { origin, lines } of draftsOf(planned(scene).at(place), new Map(), 0))
          for (const { product, quantity } of lines) {
            drafted++;
            scene.planned.push({ product, facility: place, units: quantity });
            if (origin) scene.planned.push({ product, facility: origin, units: `-${quantity}` });
          }
        expect({ scene, left: planned(scene).due(place) }).toEqual({ scene, left: [] });
      }
      for (const [, place, units] of scene.stock) {
        const taken = scene.planned.filter((each) => each.facility === place && Number(each.units) < 0);
        expect(taken.reduce((sum, each) => sum - Number(each.units), 0)).toBeLessThanOrEqual(Math.max(units, 0));
      }
    }
    expect(drafted).toBeGreaterThan(200);
  });
});
