import type { Random } from '../../support/random';
import { sum } from '../model';
import { Precedence, canBeWritten, totalTellsTheLoss } from './knowable';
import { type CountLine, type Paper, type Stamp, byDay, dayOf, timed } from './paper';
import {
  CASE,
  type Goods,
  type Lot,
  type Move,
  type Pile,
  Shelf,
  type Spot,
  type Wording,
  fits,
  isPickable,
  pick,
  wordingOf,
} from './shelf';

interface Picked extends Pick<Paper, 'moves' | 'open' | 'blurred'> {
  location: string;
  /** What the picker now carries, by the pile that it came from. */
  load: Move[];
  lines: object[];
}

const PACKING = `${CASE}/1`;
const DAYS = 16;

/** Some weeks of work on one product. It changes the shelf, and writes a paper for all that it does but theft. */
export class Warehouse {
  readonly shelf = new Shelf();
  readonly papers: Paper[] = [];
  readonly lots: Lot[] = [];
  readonly sales: { paper: Paper; customer: string; load: Move[]; kept: Move[] }[] = [];
  /** At the end of each day, what was there or not yet missed. */
  readonly evenings: Move[][] = [];
  private readonly precedence = new Precedence(this.papers);
  private readonly lorries: { paper: Paper; to: string; load: Move[] }[] = [];
  private now: Stamp = timed(0, 0);

  constructor(
    readonly goods: Goods,
    private readonly spots: Spot[],
    private readonly customers: string[],
    private readonly random: Random,
  ) {}

  work() {
    const { random } = this;
    const jobs = [
      ...[this.receive, this.receive, this.receive, this.sell, this.sell, this.sell, this.sell, this.sell],
      ...[this.move, this.move, this.send, this.unload, this.takeBack, this.takeBack, this.clearOut],
      ...[this.steal, this.steal, this.count, this.count, this.err, this.err],
    ];
    this.receive();
    for (let day = 0; day < DAYS; day++) {
      for (let hour = 8, last = random.int(8, 12); hour < last; hour++) {
        this.now = timed(day, hour * 60);
        random.pick(jobs).call(this);
      }
      // A day alone means its end, so such work follows the timed work, and such a count follows all of it.
      this.now = byDay(day);
      for (let left = random.int(0, 3); left > 0; left--) random.pick(jobs.filter((j) => j !== this.count)).call(this);
      if (this.shelf.piles.some(({ spot, units }) => spot.dock && units) && random.chance(40)) this.move();
      this.now = byDay(day, { closing: true });
      if (random.chance(35)) this.count();
      this.evenings.push(this.shelf.piles.map((pile) => ({ pile, units: pile.units + pile.missing })));
    }
    for (let minute = 0; this.lorries.length; minute++) {
      this.now = timed(DAYS, minute);
      this.unload();
    }
    // Only what was stolen is counted at the end: a full count would put right whatever the books had wrong.
    this.now = timed(DAYS, 600);
    for (const location of this.locations)
      this.countItems(this.shelf.piles.filter((pile) => pile.missing && pile.spot.location === location));
    return this;
  }

  private get locations() {
    return [...new Set(this.spots.map(({ location }) => location))];
  }

  private stocked(): Pile | undefined {
    return this.random.pick(this.shelf.piles.filter(({ units }) => units));
  }

  private storage(location?: string, { quarantine = false } = {}) {
    const spots = this.spots.filter((spot) => !spot.dock && (!location || spot.location === location));
    const apart = spots.filter((spot) => !!spot.quarantine === quarantine);
    return this.random.pick(apart.length ? apart : spots);
  }

  private line({ bin, lot, cased }: Wording, units: number, field = 'quantity') {
    return {
      product: this.goods.sku,
      sublocation: bin,
      lotId: lot?.id,
      packing: cased ? PACKING : undefined,
      [field]: cased ? units / CASE : units,
    };
  }

  private label(lot?: Lot) {
    return { expiryDate: lot?.expiry === undefined ? undefined : dayOf(lot.expiry) };
  }

  private write(kind: string, mutation: string, input: object, truth: Partial<Paper> = {}) {
    const id = `${this.goods.sku}-${this.papers.length}`;
    const named = mutation.endsWith('Create') && { [mutation.replace('Create', 'Id')]: id };
    const paper: Paper = {
      ...{ ...this.now, id, kind, mutation, moves: [], counts: [], blurred: [], after: [] },
      input: { ...named, ...(!truth.cancels && { date: this.now.date }), ...input },
      ...truth,
    };
    if (!paper.mistaken) this.shelf.apply(paper.moves);
    this.precedence.order(paper);
    this.papers.push(paper);
    return paper;
  }

  private newLot(): Lot {
    const { random, lots } = this;
    const expiry = this.goods.lots === 'dated' ? this.now.day + random.int(2, 22) : undefined;
    lots.push({ id: `L${lots.length}`, expiry });
    return lots.at(-1)!;
  }

  private delivery(spot: Spot, lots: (Lot | undefined)[], truth: Partial<Paper> = {}, shelf = this.shelf) {
    const { goods, random } = this;
    const cased = !!goods.cases && random.chance(80);
    const units = goods.lots === 'serial' ? 1 : cased ? CASE * random.int(1, 3) : random.int(4, 20);
    const lines = lots.map((lot) => ({
      ...this.line({ ...spot, lot, cased }, units),
      ...this.label(lot),
      unitPrice: goods.cost * (cased ? CASE : 1),
    }));
    return this.write(
      'receipt',
      'shipmentCreate',
      { type: 'PURCHASE_SHIPMENT', destination: spot.location, advanceTo: 'SHIPMENT_DELIVERED', lines },
      {
        moves: lots.map((lot) => ({ pile: shelf.pile(spot, lot, cased && goods.cases === 'kept'), units })),
        ...truth,
      },
    );
  }

  private receive() {
    const { goods, random } = this;
    const spot = goods.dock && random.chance(40) ? this.spots.find(({ dock }) => dock)! : this.storage();
    if (!goods.lots) return this.delivery(spot, [undefined]);
    if (goods.lots === 'serial') return this.delivery(spot, [this.newLot(), this.newLot()]);
    const again = random.chance(25) && random.pick(this.lots.filter(({ expiry }) => expiry! > this.now.day));
    if (again) return this.delivery(spot, [again]);
    const lot = this.newLot();
    if (random.chance(15)) {
      const mistyped = this.delivery(spot, [{ ...lot, expiry: lot.expiry! + 365 }], { mistaken: true }, new Shelf());
      this.precedence.bar(lot, this.cancel(mistyped));
    }
    return this.delivery(spot, [lot]);
  }

  /** Sends a picker for some of what fits. A case is opened when the loose units run out. */
  private fetch(wording: Wording, all = false): Picked | undefined {
    const { random, shelf } = this;
    const candidates = shelf.piles.filter(isPickable(wording, this.now.day));
    const there = sum(candidates.map(({ units }) => units));
    if (!there) return;
    const most = Math.min(there, this.goods.lots === 'serial' ? 2 : CASE - 1);
    const units = all ? there : wording.cased ? CASE * random.int(1, Math.min(2, there / CASE)) : random.int(1, most);
    const takes = pick(candidates, units, (pile) => pile.units);
    const load: Move[] = [];
    const moves: Move[] = [];
    for (const take of takes) {
      const pile = shelf.pile(take.pile.spot, take.pile.lot, !!wording.cased);
      const opened = pile === take.pile ? 0 : Math.ceil(take.units / CASE) * CASE;
      if (opened) moves.push({ pile: take.pile, units: -opened }, { pile, units: opened });
      const same = load.find((each) => each.pile === pile);
      if (same) same.units += take.units;
      else load.push({ pile, units: take.units });
    }
    if (!canBeWritten(load, shelf)) return;
    moves.push(...load.map(({ pile, units }) => ({ pile, units: -units })));
    const lines = load.map(({ pile, units }) => this.line(wordingOf(pile), units));
    const open = [this.line(wording, units)];
    return {
      ...{ location: wording.location, load, moves, lines },
      open: JSON.stringify(open) === JSON.stringify(lines) ? undefined : { wording, candidates, takes, lines: open },
      blurred: load
        .filter(({ pile }) => pile.spot.dock || (this.goods.cases === 'kept' && !pile.cased))
        .flatMap(({ pile }) => shelf.piles.filter((other) => fits(wordingOf(pile), other))),
    };
  }

  /** Good stock, asked for by product alone or with its bin, its lot or both. */
  private fetchSellable() {
    const { random } = this;
    const pile = this.stocked();
    if (!pile || pile.spot.quarantine || (pile.lot?.expiry ?? Infinity) <= this.now.day) return;
    const { location, bin, lot, cased } = wordingOf(pile);
    return this.fetch({
      location,
      bin: random.chance(25) ? bin : undefined,
      lot: random.chance(30) ? lot : undefined,
      cased: cased && random.chance(35),
    });
  }

  private issue(kind: string, { location, lines, moves, open, blurred }: Picked, input: object, truth = {}) {
    const shipment = { origin: location, advanceTo: 'SHIPMENT_SHIPPED', lines, ...input };
    return this.write(kind, 'shipmentCreate', shipment, { moves, open, blurred, ...truth });
  }

  private sell(truth: Partial<Paper> = {}) {
    const picked = this.fetchSellable();
    if (!picked) return;
    const customer = this.random.pick(this.customers);
    const paper = this.issue('sale', picked, { type: 'SALES_SHIPMENT', party: customer }, truth);
    if (!paper.mistaken)
      this.sales.push({ paper, customer, load: picked.load, kept: picked.load.map((m) => ({ ...m })) });
    return paper;
  }

  private putAway(load: Move[], spot: Spot) {
    return load.map(({ pile, units }) => ({ pile: this.shelf.pile(spot, pile.lot, pile.cased), units }));
  }

  private move(truth: Partial<Paper> = {}) {
    const { random } = this;
    const from = this.shelf.piles.find(({ spot, units }) => spot.dock && units && random.chance(70)) ?? this.stocked();
    if (!from) return;
    const to = this.storage(random.chance(75) ? from.spot.location : undefined, { quarantine: random.chance(25) });
    const picked =
      to !== from.spot && this.fetch({ ...wordingOf(from), cased: from.cased && random.chance(60) }, from.spot.dock);
    if (!picked || picked.load.some(({ pile }) => pile.spot !== from.spot)) return;
    const arrivals = this.putAway(picked.load, to);
    const paper = this.write(
      to.quarantine ? 'move to quarantine' : from.spot.dock ? 'put-away' : 'move',
      'quickTransferCreate',
      { origin: from.spot.location, destination: to.bin ?? to.location, lines: picked.lines },
      { moves: [...picked.moves, ...arrivals], blurred: picked.blurred, ...truth },
    );
    if (!paper.mistaken) this.precedence.carried(paper, picked.load, arrivals);
    return paper;
  }

  private send() {
    const picked = this.fetchSellable();
    if (!picked) return;
    const to = this.random.pick(this.locations.filter((location) => location !== picked.location));
    const paper = this.issue('transfer', picked, { type: 'TRANSFER', destination: to });
    this.lorries.push({ paper, to, load: picked.load });
  }

  private unload() {
    const lorry = this.lorries.shift();
    if (!lorry) return;
    const lost = this.random.chance(30) ? (lorry.load[0]!.pile.cased ? CASE : 1) : 0;
    const load = lorry.load.map((m, i) => ({ ...m, units: m.units - (i ? 0 : lost) })).filter(({ units }) => units);
    const moves = this.putAway(load, this.storage(lorry.to));
    const lines = moves.map(({ pile, units }) => this.line(wordingOf(pile), units));
    this.write(
      lost ? 'short arrival' : 'arrival',
      'shipmentReceive',
      { id: lorry.paper.id, lines: lines.length ? lines : undefined, closeShort: lost > 0 },
      { moves, lost },
    );
    this.precedence.carried(lorry.paper, load, moves);
  }

  private takeBack() {
    const { random } = this;
    const sale = random.pick(this.sales.slice(-6));
    const part = sale && random.pick(sale.kept.filter(({ units }) => units));
    if (!part) return;
    const load = [{ pile: part.pile, units: part.pile.cased ? CASE : random.int(1, part.units) }];
    part.units -= load[0]!.units;
    const spot = this.storage(undefined, { quarantine: random.chance(40) });
    const moves = this.putAway(load, spot);
    const unnamed = part.pile.lot && !this.goods.tracking && sale.load.every(({ pile }) => pile.lot === part.pile.lot);
    const line = this.line({ ...wordingOf(moves[0]!.pile), ...(unnamed && { lot: undefined }) }, load[0]!.units);
    this.write(
      unnamed ? 'return that names no lot' : 'return',
      'shipmentCreate',
      {
        type: 'SALES_RETURN',
        saleShipment: sale.paper.id,
        destination: spot.location,
        advanceTo: 'SHIPMENT_DELIVERED',
        lines: [line],
      },
      { moves },
    );
    this.precedence.carried(sale.paper, load, moves);
  }

  /** Expired goods are scrapped, and those in quarantine go back to their supplier. */
  private clearOut() {
    const expired = (pile: Pile) => (pile.lot?.expiry ?? Infinity) < this.now.day;
    const pile = this.random.pick(
      this.shelf.piles.filter((p) => p.units && !p.spot.dock && (p.spot.quarantine || expired(p))),
    );
    const picked = pile && this.fetch(wordingOf(pile));
    if (!picked) return;
    if (!expired(pile)) return void this.issue('supplier return', picked, { type: 'PURCHASE_RETURN' });
    const lines = picked.load.map(({ pile, units }) => this.line(wordingOf(pile), -units));
    this.write(
      'scrap',
      'varianceCreate',
      { type: 'FACILITY', facility: picked.location, commit: true, lines },
      { moves: picked.moves, blurred: picked.blurred, lost: sum(picked.load.map(({ units }) => units)) },
    );
  }

  private steal() {
    const pile = this.stocked();
    if (!pile) return;
    const units = pile.cased ? CASE : this.random.int(1, Math.min(3, pile.units));
    pile.units -= units;
    pile.missing += units;
  }

  private count() {
    const { random, shelf } = this;
    const some = shelf.piles.find(({ missing }) => missing && random.chance(60)) ?? this.stocked();
    if (!some) return;
    const { location, bin, lot } = wordingOf(some);
    const area = { location, bin: random.chance(50) ? bin : undefined, lot: random.chance(25) ? lot : undefined };
    const piles = shelf.piles.filter((pile) => fits(area, pile));
    // Sometimes one part of the area has a line of its own.
    const part = wordingOf(random.pick(piles));
    const isPart = (pile: Pile) => fits(part, pile);
    const parts: [Wording, CountLine['covers']][] =
      random.chance(35) && (part.bin !== area.bin || part.lot !== area.lot || part.cased)
        ? [
            [area, (pile) => fits(area, pile) && !isPart(pile)],
            [part, isPart],
          ]
        : [[area, (pile) => fits(area, pile)]];
    if (random.chance(60) && parts.every(([, covers]) => totalTellsTheLoss(piles.filter(covers))))
      this.writeCount(parts.length > 1 ? 'total with a part' : 'total', 'TOTAL', parts);
    else this.countItems(piles.filter((pile) => pile.units || pile.missing || random.chance(40)));
  }

  private countItems(piles: Pile[], error = 0) {
    const scope = this.goods.cases === 'ignored' ? 'TOTAL' : 'ITEM';
    if (piles.length)
      return this.writeCount(
        'items',
        scope,
        piles.map((pile) => [wordingOf(pile), (other) => other === pile]),
        error,
      );
  }

  private writeCount(of: string, scope: string, parts: [Wording, CountLine['covers']][], error = 0) {
    const counts = parts.map(([, covers]) => ({
      covers,
      exact: of === 'items',
      found: new Map(this.shelf.piles.filter(covers).map((pile) => [pile, pile.units + error])),
    }));
    const lines = parts.map(([wording], i) => ({
      ...this.line(wording, sum([...counts[i]!.found.values()]), 'count'),
      ...this.label(wording.lot),
      // Nothing is ever really gained, so nothing of this guess may be left in the books.
      unitCost: this.random.chance(30) ? 99 : undefined,
    }));
    const noticed = error ? [] : counts.flatMap(({ found }) => [...found.keys()]);
    const paper = this.write(
      `${this.now.timed ? 'timed' : 'closing'} count of ${of}`,
      'varianceCreate',
      { type: 'FACILITY_COUNT', scope, facility: parts[0]![0].location, commit: true, lines },
      { counts, mistaken: error > 0, lost: sum(noticed.map(({ missing }) => missing)) },
    );
    for (const pile of noticed) pile.missing = 0;
    return paper;
  }

  private cancel(mistake: Paper) {
    const mutation = mistake.mutation.replace('Create', 'Cancel');
    return this.write(`canceled ${mistake.kind}`, mutation, { id: mistake.id }, { cancels: mistake, after: [mistake] });
  }

  /** Paperwork for something that never happened, and its cancellation. */
  private err() {
    const { random, goods } = this;
    const pile = this.stocked();
    if (!pile || pile.spot.dock) return;
    const wrong = { mistaken: true, open: undefined };
    const mistakes: (() => Paper | undefined)[] = [() => this.sell(wrong), () => this.move(wrong)];
    if (goods.lots !== 'serial') {
      mistakes.push(() => this.delivery(pile.spot, [pile.lot], wrong));
      if (this.now.timed) mistakes.push(() => this.countItems([pile], pile.cased ? CASE : random.int(1, 9)));
    }
    const mistake = random.pick(mistakes)();
    if (mistake) this.cancel(mistake);
  }
}
