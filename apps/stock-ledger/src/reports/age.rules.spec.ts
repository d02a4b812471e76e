import { Ageing, type Arrival } from './age.rules';

const [NORTH, SOUTH, SHOP] = [1, 2, 3];

const came = (day: number, units: number, location: number, more: Partial<Arrival> = {}): Arrival => ({
  at: new Date(Date.UTC(2026, 0, day)).toISOString(),
  document: String(day),
  location,
  lot: '',
  units: BigInt(units),
  from: null,
  ...more,
});

/** `held` is `[location, units, lot]`, and the arrivals are oldest first. Gives `[day, location, units]`. */
function layersOf(held: [number, number, string?][], ...arrivals: Arrival[]) {
  const ageing = new Ageing(held.map(([location, units, lot = '']) => ({ location, lot, units: BigInt(units) })));
  for (const arrival of arrivals.toReversed()) if (!ageing.isDone) ageing.take(arrival);
  return ageing.finish().map(({ document, location, units }) => [Number(document), location, Number(units)]);
}

it('holds the newest receipts', () => {
  expect(layersOf([[NORTH, 13]], came(1, 10, NORTH), came(2, 10, NORTH), came(3, 10, NORTH))).toEqual([
    [3, NORTH, 10],
    [2, NORTH, 3],
  ]);
});

it("leaves one location's stock old while another's turns over", () => {
  expect(layersOf([[NORTH, 10]], came(1, 10, NORTH), came(2, 50, SOUTH))).toEqual([[1, NORTH, 10]]);
});

it('dates a lot by its own receipt', () => {
  expect(layersOf([[NORTH, 4, 'A']], came(1, 10, NORTH, { lot: 'A' }), came(2, 10, NORTH, { lot: 'B' }))).toEqual([
    [1, NORTH, 4],
  ]);
});

it('keeps the age of goods through two transfers, whatever came to their origins afterwards', () => {
  const history = [
    came(1, 10, NORTH),
    came(2, 10, SOUTH, { from: NORTH }),
    came(3, 10, NORTH),
    came(4, 6, SHOP, { from: SOUTH }),
    came(5, 10, SOUTH),
  ];
  expect(layersOf([[SHOP, 6]], ...history)).toEqual([[1, SHOP, 6]]);
});

it('sends the oldest units away', () => {
  const history = [came(1, 10, NORTH), came(2, 10, NORTH), came(3, 5, SHOP, { from: NORTH })];
  expect(
    layersOf(
      [
        [NORTH, 15],
        [SHOP, 5],
      ],
      ...history,
    ),
  ).toEqual([
    [2, NORTH, 10],
    [1, NORTH, 5],
    [1, SHOP, 5],
  ]);
});

it('dates units by their transfer if its origin never received them', () => {
  expect(layersOf([[SHOP, 5]], came(3, 5, SHOP, { from: NORTH }))).toEqual([[3, SHOP, 5]]);
});

it.each([1, 2, 3, 4, 5])('dates every unit once, and none by more than a receipt brought (seed %i)', (seed) => {
  const below = (limit: number) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  const held = [0, 0, 0];
  const arrivals: Arrival[] = [];
  for (let day = 1; day <= 300; day++) {
    const [here, step] = [below(3), below(3)];
    const units = step ? below(held[here]! + 1) : 1 + below(20);
    held[here]! += step ? -units : units;
    if (step === 0) arrivals.push(came(day, units, here));
    if (step !== 1 || !units) continue;
    const there = (here + 1 + below(2)) % 3;
    held[there]! += units;
    arrivals.push(came(day, units, there, { from: here }));
  }
  const layers = layersOf(
    held.map((units, location) => [location, units]),
    ...arrivals,
  );
  const unitsIn = (column: number, value: number) =>
    layers.reduce((sum, layer) => sum + (layer[column] === value ? layer[2]! : 0), 0);
  expect(held.map((_, location) => unitsIn(1, location))).toEqual(held);
  expect(
    arrivals.filter(({ document, units, from }) => unitsIn(0, Number(document)) > (from === null ? units : 0)),
  ).toEqual([]);
});
