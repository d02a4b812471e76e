import fc from 'fast-check';
import { api, unique } from '../support/client';
import { Random } from '../support/random';

const eventArbitrary = fc.record({
  kind: fc.constantFrom('buy', 'buy', 'unpriced', 'sell', 'sell', 'return', 'gain', 'loss', 'build', 'average'),
  product: fc.integer({ min: 0, max: 2 }),
  quantity: fc.integer({ min: 1, max: 9000 }).map((n) => n / 1000),
  price: fc.integer({ min: 0, max: 99_999 }).map((n) => n / 1000),
});

type Event = (typeof eventArbitrary extends fc.Arbitrary<infer T> ? T : never) & { hour: number };

const historyArbitrary = fc
  .array(eventArbitrary, { minLength: 8, maxLength: 16 })
  .map((events) => events.map((event, hour): Event => ({ ...event, hour })));

/** Enters events in the order given, for new products, cancels some, and returns the products' stock cards. */
async function enter(events: Event[], cancel: Event[] = []) {
  const tag = unique('P');
  const skus = [0, 1, 2].map((i) => `${tag}-${i}`);
  await api.attempt(
    'productCreateMany',
    skus.map((productId) => ({ productId })),
  );
  const place = await api.write('facilityCreate', { name: tag, allowNegativeStock: true });
  const undo = new Map<Event, [string, string][]>();
  for (const event of events) {
    const { kind, quantity, price, hour } = event;
    const [product, date] = [skus[event.product], new Date(Date.UTC(2024, 0, 1, hour)).toISOString()];
    const lines = [{ product, quantity }];
    const made: [string, string][] = [];
    const post = async (noun: string, input: object, mutation = `${noun}Create`) =>
      made.unshift([`${noun}Cancel`, await api.write(mutation, { date, ...input })]);
    const inbound = { destination: place, advanceTo: 'SHIPMENT_DELIVERED' };
    if (kind === 'buy' || kind === 'unpriced') {
      await post('shipment', {
        type: 'PURCHASE_SHIPMENT',
        ...inbound,
        lines: [{ product, quantity, unitPrice: kind === 'buy' ? price : null }],
      });
    } else if (kind === 'sell' || kind === 'return') {
      await post('shipment', { type: 'SALES_SHIPMENT', origin: place, advanceTo: 'SHIPMENT_SHIPPED', lines });
      const later = new Date(Date.UTC(2024, 0, 1, hour + 3, 30)).toISOString();
      if (kind === 'return')
        await post('shipment', { type: 'SALES_RETURN', ...inbound, saleShipment: made[0]![1], lines, date: later });
    } else if (kind === 'build') {
      await post('build', {
        product: skus[(event.product + 1) % 3],
        quantity: 2,
        location: place,
        components: lines,
        laborCost: price,
        advanceTo: 'PRUN_COMPLETED',
      });
    } else if (kind === 'average') {
      await post('averageCostChange', { product, averageCost: price }, 'averageCostChange');
    } else {
      await post('variance', {
        type: 'FACILITY',
        facility: place,
        commit: true,
        lines: [{ product, quantity: kind === 'gain' ? quantity : -quantity }],
      });
    }
    undo.set(event, made);
  }
  for (const [mutation, id] of cancel.flatMap((event) => undo.get(event)!)) await api.write(mutation, { id });
  const fields =
    'effectiveTimestamp units transactionCostSubtotal runningTotalQuantity valuationBalance averageCostPerUnit warningList';
  return Promise.all(skus.map((sku) => api.list('stockHistory', `productUrl: "${sku}"`, fields)));
}

const options = { seed: 7, numRuns: 8, endOnFailure: true };

describe('costs, for any history', () => {
  it('are the same in any order of entry as in date order', () =>
    fc.assert(
      fc.asyncProperty(historyArbitrary, fc.nat(), async (events, seed) => {
        const [inOrder, shuffled] = await Promise.all([enter(events), enter(new Random(seed).shuffled(events))]);
        expect(inOrder.flat().length).toBeGreaterThanOrEqual(events.length);
        expect(shuffled).toEqual(inOrder);
      }),
      options,
    ));

  it('are the same after a cancellation as if the posting had never been made', () =>
    fc.assert(
      fc.asyncProperty(historyArbitrary, fc.nat(), async (events, seed) => {
        const dropped = new Random(seed).shuffled(events).slice(0, 4);
        const [never, canceled] = await Promise.all([
          enter(events.filter((event) => !dropped.includes(event))),
          enter(events, dropped),
        ]);
        expect(canceled).toEqual(never);
      }),
      options,
    ));
});
