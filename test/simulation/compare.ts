import { Fifo } from './methods';
import { type Count, Model, type Move, sum } from './model';
import { START, type Twin, iso } from './twin';

const figure = (value: bigint | undefined) => Number(value ?? 0n) / 1e6;
const layersOf = (stock: unknown) =>
  stock instanceof Fifo ? stock.layers.map(({ units, value }) => ({ units: Number(units), value: figure(value) })) : [];

async function compareCounts(twin: Twin, { spent, gained }: ReturnType<Model['costs']>) {
  const { counts, moves, posted } = twin.model;
  const variances = await twin.api.list(
    'variance',
    `varianceUrl: ${JSON.stringify(['none', ...counts.map(({ doc }) => doc)])}`,
    'varianceId quantity totalValuation',
  );
  expect(variances).toEqual(
    counts.map(({ doc }) => ({
      varianceId: doc,
      quantity: moves.find((move) => move.doc === doc)?.units ?? 0,
      totalValuation: figure(gained.get(doc) ?? -(spent.get(doc) ?? 0n)),
    })),
  );
  const turn = (id: string) => twin.docs.findIndex((doc) => doc.id === id);
  const overtaken = (isBefore: (move: Move, count: Count) => boolean) =>
    counts.filter((c) =>
      posted.some((m) => m.product === c.product && m.place === c.place && isBefore(m, c) && turn(m.doc) > turn(c.doc)),
    ).length;
  twin.tally.restated = overtaken((move, count) => move.time < count.time);
  twin.tally.closedDays = overtaken((move, count) => move.time > count.time && move.time < count.closing!);
}

/** Requires the ledger's quantities, costs and journal to be the model's, now and at a random moment of the past. */
export async function compare(twin: Twin) {
  const { model, api } = twin;
  const past = twin.random.int(START, twin.clock);
  const [now, then] = [model.costs(), model.costs(past)];
  for (const product of twin.products) {
    const layers = 'costLayers(first: 1000, asOf: $) { units value }';
    expect(
      await api.get(
        'product',
        product,
        `costMethod now: ${layers.replace('$', 'null')} then: ${layers.replace('$', `"${iso(past)}"`)}`,
      ),
    ).toEqual({
      costMethod: model.methodAt(product, Infinity),
      now: layersOf(now.stocks.get(product)),
      then: layersOf(then.stocks.get(product)),
    });
    for (const place of twin.places) {
      const at = `facilityUrlList: "${place}"`;
      const claims = model.claims.filter((claim) => claim.product === product && claim.place === place);
      expect(
        await api.get(
          'product',
          product,
          `valuation was: valuation(asOf: "${iso(past)}") hand: stockOnHand(${at}) had: stockOnHand(${at}, asOf: "${iso(past)}")
            packed: stockPacked(${at}) transit: stockInTransit(${at}) wip: stockWorkInProgress(${at}) reserved: stockReserved(${at}, reservationType: all)`,
        ),
      ).toEqual({
        valuation: figure(now.stocks.get(product)!.value),
        was: figure(then.stocks.get(product)!.value),
        had: model.units(product, place, 'hand', past),
        reserved: sum(claims.map((claim) => model.open(claim))),
        ...Object.fromEntries(
          (['hand', 'packed', 'transit', 'wip'] as const).map((state) => [state, model.units(product, place, state)]),
        ),
      });
      if (place !== model.mayGoNegative) expect(model.units(product, place)).toBeGreaterThanOrEqual(0);
    }
  }
  await compareCounts(twin, now);
  const sales = twin.docs.filter(({ stage }) => stage === 'sold');
  const costs = await api.list(
    'shipment',
    `shipmentUrl: ${JSON.stringify(['none', ...sales.map(({ id }) => id)])}`,
    'shipmentId totalAverageCost',
  );
  expect(costs).toEqual(sales.map(({ id }) => ({ shipmentId: id, totalAverageCost: figure(now.spent.get(id)) })));

  // Value is conserved: the entries' changes, the journal and the valuation all come to the model's total.
  const places = JSON.stringify(twin.places);
  const accounts = Object.entries(now.accounts);
  const books = await api.read(`{ valuation(location: ${places}) { value workInProgress }
      history: stockHistoryViewConnection(productUrl: ${JSON.stringify(twin.products)}) { summary { metrics { valuationChange } } }
      journal: journalEntryViewConnection { summary { metrics { ${accounts.map(([role]) => `${role}(facilityUrlList: ${places})`).join(' ')} } } } }`);
  const value = figure([...now.stocks.values()].reduce((all, stock) => all + stock.value, 0n));
  expect(books).toEqual({
    valuation: { value, workInProgress: figure(now.accounts.workInProgress) },
    history: { summary: { metrics: { valuationChange: [value] } } },
    journal: { summary: { metrics: Object.fromEntries(accounts.map(([role, amount]) => [role, [figure(amount)]])) } },
  });
}
