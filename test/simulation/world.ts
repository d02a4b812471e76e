import { type Client, unique } from '../support/client';
import { Random } from '../support/random';
import { Fifo, type Method } from './methods';
import { type Count, Model, type Move, type State, sum } from './model';

interface Doc {
  id: string;
  kind: 'shipment' | 'quickTransfer' | 'variance' | 'build' | 'averageCostChange' | 'costMethodChange';
  stage: 'sold' | 'packed' | 'unpacked' | 'sent' | 'bought' | 'started' | 'other' | 'canceled';
  time: number;
  product: string;
  place: string;
  to?: string;
  units: number;
}

const METHODS: Method[] = ['AVERAGE', 'FIFO', 'STANDARD'];
const START = Date.UTC(2023, 0, 1);
const DAY = 86_400_000;
const TURN = 1 / 1024;
/** A time with a fraction stands for a day alone: it is that day's last millisecond, and the fraction its turn. */
const iso = (time: number) => new Date(time).toISOString().slice(0, time % 1 ? 10 : undefined);
const millionths = (cents: number) => BigInt(cents) * 10_000n;
const figure = (value: bigint | undefined) => Number(value ?? 0n) / 1e6;
const layersOf = (stock: unknown) =>
  stock instanceof Fifo ? stock.layers.map(({ units, value }) => ({ units: Number(units), value: figure(value) })) : [];

/** Does random things to its own products and locations, through the API and to the model alike. */
export class World {
  readonly tally = { accepted: 0, refused: 0, restated: 0, closedDays: 0, methodChanges: 0, lateBills: 0, sentBack: 0 };
  private readonly random: Random;
  private readonly products = ['A', 'B', 'C', 'D'].map((name) => unique(name));
  private readonly places = ['North', 'South', 'Loose'].map((name) => unique(name));
  private readonly model = new Model(this.places[2]!);
  private readonly docs: Doc[] = [];
  private readonly times = new Set<number>();
  private clock = START;

  constructor(
    private readonly api: Client,
    private readonly seed: number,
  ) {
    this.random = new Random(seed);
  }

  async run(steps: number) {
    const products = this.products.map((productId, i) => {
      const costMethod = METHODS[i] ?? this.random.pick(METHODS);
      this.model.openings.set(productId, { method: costMethod, standard: millionths(2345) });
      return { productId, costMethod, standardCost: 23.45 };
    });
    await this.api.attempt('productCreateMany', products);
    await this.api.attempt(
      'facilityCreateMany',
      this.places.map((name) => ({ name, allowNegativeStock: name === this.model.mayGoNegative })),
    );
    const actions = [
      this.buy,
      this.buy,
      this.buy,
      this.sell,
      this.sell,
      this.pack,
      this.advance,
      this.advance,
      this.advance,
      this.send,
      this.move,
      this.takeBack,
      this.vary,
      this.count,
      this.build,
      this.order,
      this.cancel,
      this.revalue,
      this.rarely,
    ];
    for (let step = 1; step <= steps; step++) {
      await this.random.pick(actions).call(this);
      if (step % 125 === 0 || step === steps) await this.compare();
    }
  }

  /** A moment that nothing else has: usually the newest, often in the past, and sometimes a recent day alone. */
  private time(after = START, mayBeByDay = true) {
    this.clock += 3_600_000;
    const evening = this.clock - (this.clock % DAY) - this.random.int(0, 1) * DAY - 1;
    const isByDay = mayBeByDay && evening > after && this.random.chance(20);
    let time = isByDay
      ? evening + TURN
      : this.random.chance(30)
        ? this.random.int(Math.floor(after) + 1, this.clock)
        : this.clock;
    while (this.times.has(time) || time % DAY === DAY - 1) time += isByDay ? TURN : 1;
    this.times.add(time);
    return time;
  }

  private begin(kind: Doc['kind'], stage: Doc['stage'], most = 9): Doc {
    const { random } = this;
    return {
      id: unique('D'),
      kind,
      stage,
      time: this.time(),
      product: random.pick(this.products),
      place: random.pick(this.places),
      units: random.int(1, most),
    };
  }

  private moveOf({ id, time, product, place }: Doc, units: number, how: Move['how'], more: Partial<Move> = {}): Move {
    return { doc: id, time, product, place, state: 'hand', units, how, ...more };
  }

  private shift(doc: Doc, units: number, from: State, to: State, places = [doc.place, doc.place]) {
    return [
      this.moveOf(doc, -units, 'shift', { state: from, place: places[0] }),
      this.moveOf(doc, units, 'shift', { state: to, place: places[1] }),
    ];
  }

  /** Sends a mutation, and requires the verdict that the model gave. */
  private async submit(mutation: string, input: object, allowed: boolean, code = 'INSUFFICIENT_STOCK') {
    const result = await this.api.attempt(mutation, input);
    expect({
      seed: this.seed,
      mutation,
      input,
      verdict: result.code ?? result.__typename,
      reason: result.reason,
    }).toMatchObject({ verdict: allowed ? 'MutationSuccess' : code });
    this.tally[allowed ? 'accepted' : 'refused'] += 1;
    return allowed;
  }

  private async create(
    doc: Doc,
    mutation: string,
    input: object,
    moves: Move[],
    yields = false,
    counted: Count[] = [],
  ) {
    const whole = { [`${doc.kind}Id`]: doc.id, date: iso(doc.time), ...input };
    const made = await this.submit(mutation, whole, this.model.change(doc.id, moves, { yields, counted }));
    if (made) this.docs.push(doc);
    return made;
  }

  private lines({ product, units }: Doc, more = {}) {
    return [{ product, quantity: units, ...more }];
  }

  private recent(...stages: Doc['stage'][]): Doc | undefined {
    return this.random.pick(this.docs.filter(({ stage }) => stages.includes(stage)).slice(-30));
  }

  private async buy() {
    const doc = this.begin('shipment', 'bought', 14);
    const cents = this.random.int(1, 5000);
    const input = {
      type: 'PURCHASE_SHIPMENT',
      destination: doc.place,
      advanceTo: 'SHIPMENT_DELIVERED',
      lines: this.lines(doc, { unitPrice: cents / 100 }),
    };
    const order = this.random.chance(25) ? `${doc.id}-PO` : undefined;
    const { destination, lines } = input;
    if (order)
      await this.submit(
        'orderCreate',
        { type: 'PURCHASE_ORDER', orderId: order, destination, lines, commit: true },
        true,
      );
    const bought = this.moveOf(doc, doc.units, 'buy', { money: millionths(cents), order, late: [] });
    await this.create(doc, 'shipmentCreate', { ...input, order }, [bought]);
  }

  private rarely() {
    return this.random.pick([this.changeMethod, this.billLate, this.billLate, this.sendBack, this.sendBack]).call(this);
  }

  /** The first two products keep their methods, so that their averages and layers have long histories. */
  private async changeMethod() {
    const doc = { ...this.begin('costMethodChange', 'other'), product: this.random.pick(this.products.slice(2)) };
    const method = doc.product === this.products[2] ? 'STANDARD' : this.random.pick(METHODS);
    const cents = this.random.int(1, 5000);
    const input = { product: doc.product, method, standardCost: method === 'STANDARD' ? cents / 100 : null };
    await this.create(doc, 'costMethodChange', input, [
      this.moveOf(doc, 0, 'set', { method, money: millionths(cents) }),
    ]);
    this.tally.methodChanges += 1;
  }

  private async billLate() {
    const purchase = this.random.pick(this.docs.filter(({ stage }) => stage === 'bought'));
    if (!purchase) return;
    const { late } = this.model.moves.find(({ doc }) => doc === purchase.id)!;
    const [time, cents] = [this.time(late!.at(-1)?.time ?? purchase.time, false), this.random.int(1, 5000)];
    late!.push({ time, money: millionths(cents) });
    const prices = [{ product: purchase.product, unitPrice: cents / 100 }];
    await this.submit('shipmentCostsUpdate', { id: purchase.id, prices, date: iso(time) }, true);
    this.tally.lateBills += 1;
  }

  private async sendBack() {
    const bought = this.random.pick(this.model.posted.filter(({ how, order }) => how === 'buy' && order).slice(-4));
    if (!bought) return;
    const { product, place, order } = bought;
    const doc = { ...this.begin('shipment', 'other', bought.units), product, place };
    const lines = this.lines(doc, { unitPrice: 7 });
    const input = { type: 'PURCHASE_RETURN', origin: place, order, advanceTo: 'SHIPMENT_SHIPPED', lines };
    const sent = this.moveOf(doc, -doc.units, 'out', { order, money: millionths(700) });
    if (await this.create(doc, 'shipmentCreate', input, [sent], true)) this.tally.sentBack += 1;
  }

  private outbound(stage: Doc['stage']) {
    const doc = this.begin('shipment', stage);
    const claim = this.random.chance(50) ? this.random.pick(this.model.claims) : undefined;
    if (claim)
      this.model.orders.set(Object.assign(doc, { product: claim.product, place: claim.place }).id, claim.order);
    return { doc, input: { type: 'SALES_SHIPMENT', origin: doc.place, order: claim?.order, lines: this.lines(doc) } };
  }

  private async sell() {
    const { doc, input } = this.outbound('sold');
    await this.create(
      doc,
      'shipmentCreate',
      { ...input, advanceTo: 'SHIPMENT_SHIPPED' },
      [this.moveOf(doc, -doc.units, 'out')],
      true,
    );
  }

  private async pack() {
    const { doc, input } = this.outbound('packed');
    await this.create(
      doc,
      'shipmentCreate',
      { ...input, advanceTo: 'SHIPMENT_PACKED' },
      this.shift(doc, doc.units, 'hand', 'packed'),
      true,
    );
  }

  private elsewhere(doc: Doc) {
    return (doc.to = this.random.pick(this.places.filter((place) => place !== doc.place)));
  }

  private async send() {
    const doc = this.begin('shipment', 'sent');
    const input = {
      type: 'TRANSFER',
      origin: doc.place,
      destination: this.elsewhere(doc),
      advanceTo: 'SHIPMENT_SHIPPED',
      lines: this.lines(doc),
    };
    await this.create(
      doc,
      'shipmentCreate',
      input,
      this.shift(doc, doc.units, 'hand', 'transit', [doc.place, doc.to!]),
      true,
    );
  }

  private async move() {
    const doc = this.begin('quickTransfer', 'other');
    const input = { origin: doc.place, destination: this.elsewhere(doc), lines: this.lines(doc) };
    await this.create(
      doc,
      'quickTransferCreate',
      input,
      this.shift(doc, doc.units, 'hand', 'hand', [doc.place, doc.to!]),
      true,
    );
  }

  private async build() {
    const doc = this.begin('build', 'started', 4);
    doc.to = this.random.pick(this.products.filter((product) => product !== doc.product));
    const input = {
      product: doc.to,
      quantity: 3,
      location: doc.place,
      components: this.lines(doc),
      laborCost: 1.01,
      advanceTo: 'PRUN_STARTED',
    };
    await this.create(
      doc,
      'buildCreate',
      input,
      [this.moveOf(doc, -doc.units, 'use'), this.moveOf(doc, doc.units, 'shift', { state: 'wip' })],
      true,
    );
  }

  /** Takes a packed shipment, a transfer or a started build one step on. */
  private async advance() {
    const doc = this.recent('packed', 'sent', 'started');
    if (!doc) return;
    doc.time = this.time(doc.time);
    const step = (mutation: string, stage: Doc['stage'], moves: Move[], more = {}) => {
      doc.stage = stage;
      return this.submit(mutation, { id: doc.id, date: iso(doc.time), ...more }, this.model.change(doc.id, moves));
    };
    if (doc.stage === 'started') {
      const made = this.moveOf(doc, 3, 'make', { product: doc.to, money: millionths(101) });
      await step('buildComplete', 'other', [this.moveOf(doc, -doc.units, 'shift', { state: 'wip' }), made]);
    } else if (doc.stage === 'packed') {
      if (this.random.chance(30))
        await step('shipmentUnpack', 'unpacked', this.shift(doc, doc.units, 'packed', 'hand'));
      else await step('shipmentShip', 'sold', [this.moveOf(doc, -doc.units, 'out', { state: 'packed' })]);
    } else {
      const [units, closeShort] = [this.random.int(1, doc.units), this.random.chance(25)];
      const moves = this.shift(doc, units, 'transit', 'hand', [doc.to!, doc.to!]);
      doc.units -= units;
      if (closeShort && doc.units) moves.push(this.moveOf(doc, -doc.units, 'out', { state: 'transit', place: doc.to }));
      await step('shipmentReceive', doc.units && !closeShort ? 'sent' : 'other', moves, {
        closeShort,
        lines: this.lines({ ...doc, units }),
      });
    }
  }

  private returned(sale: Doc) {
    return sum(this.model.moves.filter((move) => move.sale === sale.id).map(({ units }) => units));
  }

  private async takeBack() {
    const sale = this.recent('sold');
    if (!sale) return;
    const doc = { ...this.begin('shipment', 'other', 4), product: sale.product, time: this.time(sale.time) };
    const input = {
      type: 'SALES_RETURN',
      destination: doc.place,
      saleShipment: sale.id,
      advanceTo: 'SHIPMENT_DELIVERED',
      lines: this.lines(doc),
    };
    if (this.returned(sale) + doc.units > sale.units)
      await this.submit('shipmentCreate', input, false, 'EXCEEDS_SOURCE');
    else await this.create(doc, 'shipmentCreate', input, [this.moveOf(doc, doc.units, 'back', { sale: sale.id })]);
  }

  private async vary() {
    const doc = this.begin('variance', 'other');
    if (this.random.chance(60)) doc.units *= -1;
    await this.create(
      doc,
      'varianceCreate',
      { type: 'FACILITY', facility: doc.place, commit: true, lines: this.lines(doc) },
      [this.moveOf(doc, doc.units, doc.units < 0 ? 'out' : 'find')],
    );
  }

  private async count() {
    const doc = this.begin('variance', 'other', 25);
    const { id, time, product, place, units } = doc;
    const cents = this.random.chance(30) ? this.random.int(1, 5000) : 0;
    const lines = [{ product, count: units, unitCost: cents ? cents / 100 : undefined }];
    const count = { doc: id, time, closing: time % 1 && time + 0.5, product, place, units, money: millionths(cents) };
    await this.create(
      doc,
      'varianceCreate',
      { type: 'FACILITY_COUNT', facility: place, commit: true, lines },
      [],
      false,
      [count],
    );
  }

  private async order() {
    const { claims } = this.model;
    if (claims.length > 4)
      return void (await this.submit('orderComplete', { id: claims.splice(this.random.int(0, 4), 1)[0]!.order }, true));
    const doc = this.begin('shipment', 'other', 12);
    claims.push({ order: doc.id, product: doc.product, place: doc.place, units: doc.units });
    await this.submit(
      'orderCreate',
      { type: 'SALES_ORDER', orderId: doc.id, origin: doc.place, commit: true, lines: this.lines(doc) },
      true,
    );
  }

  private async cancel() {
    const doc = this.recent('sold', 'packed', 'unpacked', 'sent', 'bought', 'started', 'other');
    if (!doc) return;
    if (this.returned(doc)) await this.submit('shipmentCancel', { id: doc.id }, false, 'EXCEEDS_SOURCE');
    else if (await this.submit(`${doc.kind}Cancel`, { id: doc.id }, this.model.change(doc.id, [], { cancel: true })))
      doc.stage = 'canceled';
  }

  private async revalue() {
    const cents = this.random.int(1, 5000);
    const purchase = this.random.chance(70) && this.recent('bought');
    if (purchase) {
      const bought = this.model.moves.find((move) => move.doc === purchase.id)!;
      if ((bought.late!.at(-1)?.money ?? bought.money) !== millionths(cents))
        Object.assign(bought, { money: millionths(cents), late: [] });
      await this.submit(
        'shipmentCostsUpdate',
        { id: purchase.id, prices: [{ product: purchase.product, unitPrice: cents / 100 }] },
        true,
      );
    } else {
      const doc = this.begin('averageCostChange', 'other');
      const input = { product: doc.product, averageCost: cents / 100 };
      if (this.model.methodAt(doc.product, doc.time) === 'STANDARD')
        await this.submit('averageCostChange', { ...input, date: iso(doc.time) }, false, 'INVALID_INPUT');
      else
        await this.create(doc, 'averageCostChange', input, [this.moveOf(doc, 0, 'set', { money: millionths(cents) })]);
    }
  }

  private async compareCounts({ spent, gained }: ReturnType<Model['costs']>) {
    const { counts, moves, posted } = this.model;
    const variances = await this.api.list(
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
    const turn = (id: string) => this.docs.findIndex((doc) => doc.id === id);
    const overtaken = (isBefore: (move: Move, count: Count) => boolean) =>
      counts.filter((c) =>
        posted.some(
          (m) => m.product === c.product && m.place === c.place && isBefore(m, c) && turn(m.doc) > turn(c.doc),
        ),
      ).length;
    this.tally.restated = overtaken((move, count) => move.time < count.time);
    this.tally.closedDays = overtaken((move, count) => move.time > count.time && move.time < count.closing!);
  }

  private async compare() {
    const { model, api } = this;
    const past = this.random.int(START, this.clock);
    const [now, then] = [model.costs(), model.costs(past)];
    for (const product of this.products) {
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
      for (const place of this.places) {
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
    await this.compareCounts(now);
    const sales = this.docs.filter(({ stage }) => stage === 'sold');
    const costs = await api.list(
      'shipment',
      `shipmentUrl: ${JSON.stringify(['none', ...sales.map(({ id }) => id)])}`,
      'shipmentId totalAverageCost',
    );
    expect(costs).toEqual(sales.map(({ id }) => ({ shipmentId: id, totalAverageCost: figure(now.spent.get(id)) })));

    // Value is conserved: the entries' changes, the journal and the valuation all come to the model's total.
    const places = JSON.stringify(this.places);
    const accounts = Object.entries(now.accounts);
    const books = await api.read(`{ valuation(location: ${places}) { value workInProgress }
      history: stockHistoryViewConnection(productUrl: ${JSON.stringify(this.products)}) { summary { metrics { valuationChange } } }
      journal: journalEntryViewConnection { summary { metrics { ${accounts.map(([role]) => `${role}(facilityUrlList: ${places})`).join(' ')} } } } }`);
    const value = figure([...now.stocks.values()].reduce((all, stock) => all + stock.value, 0n));
    expect(books).toEqual({
      valuation: { value, workInProgress: figure(now.accounts.workInProgress) },
      history: { summary: { metrics: { valuationChange: [value] } } },
      journal: { summary: { metrics: Object.fromEntries(accounts.map(([role, amount]) => [role, [figure(amount)]])) } },
    });
  }
}
