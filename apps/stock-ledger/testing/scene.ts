// The ledger's rules on a book in memory, told as given, when, then. Days are in 2024, and today is 31 December.
import type { CostMethod, LedgerCommand, Operation, Place, Tracking } from '@tallyhouse/contracts';
import { fromScaled, toScaled, total } from '@tallyhouse/domain';
import { Book } from '../src/book/book';
import { momentsValued } from '../src/book/needs';
import { ProductStock } from '../src/book/product-stock';
import { CostRun, receiptsKey } from '../src/costing/cost-run';
import { EMPTY_POOL } from '../src/costing/methods';
import { Warning } from '../src/entry/codes';
import { byPosition } from '../src/entry/entry';
import { ACCOUNT_ROLES } from '../src/journal/journal.entity';
import { JournalDraft } from '../src/journal/journal.rules';
import { claimOf } from '../src/rules/promises/cover.rules';
import { judge } from '../src/rules/judge';
import { NO_SURVEY } from '../src/rules/set-up.rules';

/** Main has the bins A, B and Q, which is for quarantine. Far is another location. */
const PLACES = ['Main', 'A', 'B', 'Q', 'Far', 'Transit'];
const idOf = (name = 'Main') => PLACES.indexOf(name) + 1;
const [PART, KIT] = [1, 2];

export interface Details {
  /** The document's name, for later steps. */
  as?: string;
  /** `01-15` for that day alone, or with a time, `01-15T10:00`. */
  on?: string;
  at?: string;
  bin?: string;
  lot?: string;
  expires?: string;
  cases?: string;
  price?: number;
  charges?: number;
  scope?: 'ITEM' | 'TOTAL';
  order?: string;
  /** The purchase order that a supplier return names. */
  boughtOn?: string;
  /** By an operator, under this approval threshold. */
  limit?: number;
}

export type Step = (scene: Scene) => { operations: Operation[]; limit?: number } | undefined;

const momentOf = (on?: string) => (on ? `2024-${on}${on.includes('T') ? ':00.000Z' : 'T23:59:59.999Z'}` : null);
const text = (value?: number) => (value === undefined ? null : String(value));
const number = (value: bigint) => Number(fromScaled(value));

function lineOf(units: number, { bin, lot = '', cases = '', expires }: Details, line = 0) {
  const sublocation = bin ? idOf(bin) : null;
  return { line, product: PART, units: String(units), lot, packing: cases, sublocation, expiresOn: expires };
}

function step(details: Details, ...bodies: object[]): Step {
  return (scene) => {
    const document = `shipment/${details.as ?? scene.nextName()}`;
    const order = details.order ? `order/${details.order}` : null;
    const heading = { document, at: momentOf(details.on), description: 'A step', details: null, order, party: null };
    const operations = bodies.map((body) => ({ ...heading, facility: idOf(details.at), ...body }) as Operation);
    return { operations, limit: details.limit };
  };
}

export function received(units: number, details: Details & { price?: number | null } = {}) {
  const amount = details.price === null ? null : String(units * (details.price ?? 1));
  return step(details, {
    op: 'purchase',
    lines: [{ ...lineOf(units, details), amount, allocated: text(details.charges ?? 0) }],
  });
}

const outbound =
  (op: string, kind: string) =>
  (units: number, details: Details = {}) => {
    const paid = details.price === undefined ? [] : [{ line: 0, amount: String(units * details.price) }];
    const boughtOn = details.boughtOn && [{ line: 0, order: `order/${details.boughtOn}` }];
    return step(details, { op, kind, lines: [lineOf(units, details)], paid, boughtOn });
  };
export const [sold, packed, sentBack] = [
  outbound('ship', 'sale'),
  outbound('pack', 'sale'),
  outbound('ship', 'supplierReturn'),
];
export const unpacked = (as: string, details: Details = {}) => step({ ...details, as }, { op: 'unpack', kind: 'sale' });

export const returned = (units: number, details: Details & { sale?: string; soldOn?: string } = {}) =>
  step(details, {
    op: 'customerReturn',
    lines: [lineOf(units, details)],
    sale: details.sale ? `shipment/${details.sale}` : null,
    soldOn: details.soldOn && `order/${details.soldOn}`,
  });

export const moved = (units: number, to: string, details: Details = {}) =>
  step(details, { op: 'move', destination: idOf(to), lines: [lineOf(units, details)] });

export const sent = (units: number, details: Details = {}) =>
  step(details, {
    op: 'dispatch',
    destination: idOf('Far'),
    lines: [{ ...lineOf(units, details), allocated: String(details.charges ?? 0) }],
  });

export const closedShort = (as: string, arrived: number, details: Details = {}) =>
  step({ ...details, as, at: 'Far' }, { op: 'arrive', closeShort: true, lines: [lineOf(arrived, {})] });

export const changed = (units: number, details: Details = {}) =>
  step(details, {
    op: 'change',
    lines: [{ ...lineOf(units, details), amount: null }],
    approvalAbove: text(details.limit),
  });

/** `more` are further lines of the same stock take. */
export function counted(units: number, details: Details = {}, ...more: [number, Details][]) {
  const lines = [[units, details] as const, ...more].map(([count, each], i) => ({
    ...lineOf(count, each, i),
    countedAt: null,
    unitCost: text(each.price),
    scope: each.scope,
  }));
  return step(details, { op: 'count', lines, approvalAbove: text(details.limit) });
}

export const started = (units: number, details: Details = {}) =>
  step(details, { op: 'startBuild', lines: [lineOf(units, details)] });
export const completed = (as: string, details: Details = {}) =>
  step(
    { ...details, as },
    { op: 'completeBuild', output: { ...lineOf(1, {}), product: KIT }, labor: '0', overhead: '0' },
  );

export const costedBy = (method: CostMethod, details: Details = {}) =>
  step(details, { op: 'setMethod', product: PART, method, standardCost: text(details.price) });

export const valuedAt = (averageCost: number, details: Details = {}) =>
  step(details, { op: 'setAverage', product: PART, averageCost: String(averageCost) });

export const canceled = (as: string, details: Details = {}) => step({ ...details, as }, { op: 'cancel' });

export const repriced = (as: string, amount: number | null, charges = 0) =>
  step(
    { as },
    {
      op: 'reprice',
      lines: [{ line: 0, amount: amount === null ? null : String(amount), allocated: String(charges) }],
    },
  );

export function ordered(name: string, units: number, details: Details & { firm?: boolean; type?: string | null } = {}) {
  const { type: orderType = 'SALES_ORDER', firm = false } = details;
  const sides = { reserveAt: idOf(), expectAt: orderType === 'TRANSFER_ORDER' ? idOf('Far') : null };
  const lines = [lineOf(units, details)];
  return step({}, { op: 'commit', document: `order/${name}`, orderType, ...sides, lines, allowBackorder: !firm });
}

export const redated =
  (lot: string, expiresOn: string): Step =>
  () => ({ operations: [{ op: 'lotDates', product: PART, lot, expiresOn }] });

export const rulesOf =
  (name: string, rules: Partial<Place>): Step =>
  (scene) => ({
    operations: [{ op: 'place', place: { ...scene.book.place(idOf(name)), ...rules } }],
  });

export const tracked =
  (tracking: Tracking): Step =>
  (scene) =>
    void (scene.tracking = tracking);

export const lockedThrough =
  (day: string): Step =>
  ({ book }) => {
    Object.assign(book.start, { lockedThrough: `2024-${day}`, lockedUntil: momentOf(day) });
    book.days = { ...book.days, lockedUntil: momentOf(day)! };
    return undefined;
  };

export class Scene {
  tracking: Tracking | null = null;
  readonly book = new Book(
    {
      now: '2024-12-31T12:00:00.000Z',
      timeZone: 'UTC',
      lastPosting: 0,
      lastEntry: 0,
      lastCommitment: 0,
      placesRevision: 0,
      lockedUntil: null,
      lockedThrough: null,
      accounts: ACCOUNT_ROLES,
      horizon: null,
      hasParked: false,
      parkedProducts: [],
      parkedSteps: [],
    },
    new Map(
      PLACES.map((name, i) => {
        const rules = { active: true, allowNegativeStock: false, tracking: 'NONE' as const };
        const locationId = idOf(i < 4 ? 'Main' : 'Far');
        return [
          i + 1,
          { id: i + 1, locationId, name, transit: name === 'Transit', quarantine: name === 'Q', ...rules },
        ];
      }),
    ),
    (product) => ({ sku: product === PART ? 'PART' : 'KIT', tracking: this.tracking }),
  );
  private names = 0;
  private refused: string | null = null;
  private firstEntry = 0;

  constructor() {
    for (const product of [PART, KIT]) this.book.stocks.set(product, new ProductStock());
  }

  nextName = () => String(++this.names);

  /** Gives the reason if the step is refused. */
  take(each: Step) {
    const { operations, limit } = each(this) ?? { operations: [] };
    const command = { step: '', replyTo: 'shipments', user: 1, timeZone: 'UTC', created: [], operations };
    const costs = this.costs();
    for (const { product, at } of momentsValued(this.book, command as LedgerCommand)) {
      const last = costs.findLast(({ entry }) => entry.product === product && entry.at <= at);
      this.book.stockOf(product).poolsAt.set(at, last?.costed.after ?? EMPTY_POOL);
    }
    const { failure } = judge(this.book, { ...command, managerAbove: text(limit) } as LedgerCommand, NO_SURVEY);
    for (const stock of this.book.stocks.values()) stock.pool = EMPTY_POOL;
    for (const { entry, costed } of this.costs()) this.book.stockOf(entry.product).pool = costed.after;
    return failure && `${failure.code}: ${failure.reason}`;
  }

  /** All steps but the last must be accepted. */
  when(...steps: Step[]) {
    for (const each of steps) {
      expect(this.refused).toBeNull();
      this.firstEntry = this.book.changes.entries.length;
      this.refused = this.take(each);
    }
    return this;
  }

  /** The last step must have been accepted, unless `refused` has part of its code and reason. */
  then({ refused, ...expected }: Partial<ReturnType<Scene['outcome']>> & { refused?: string }) {
    expect(this.refused).toEqual(refused ? expect.stringContaining(refused) : null);
    const outcome = this.outcome();
    expect(Object.fromEntries(Object.keys(expected).map((key) => [key, outcome[key as keyof typeof outcome]]))).toEqual(
      expected,
    );
  }

  /** Stock is keyed like `A L1 12/1`. Accounts are positive on their usual side. */
  outcome() {
    const stock = this.book.stockOf(PART);
    const costs = this.costs();
    const journal = new JournalDraft();
    for (const { entry, costed } of costs) journal.addEntry(entry, costed, 1n);
    const lines = journal.lines(ACCOUNT_ROLES, '', () => true);
    const debit = (role: string, sign = 1n) =>
      number(
        sign *
          total(
            lines,
            (line) =>
              toScaled(line.amount) * BigInt(Number(line.debitRole === role) - Number(line.creditRole === role)),
          ),
      );
    const tally = (all: { facility: number | null; lot: string; packing: string; units: bigint }[], sign = 1n) => {
      const sums: Record<string, number> = {};
      for (const { facility, lot, packing, units } of all) {
        const key = [PLACES[facility! - 1], lot, packing].filter(Boolean).join(' ');
        sums[key] = (sums[key] ?? 0) + number(sign * units);
      }
      return sums;
    };
    const open = (reserves: boolean) =>
      number(
        total(
          stock.commitments.where((each) => each.reserves === reserves),
          (each) => claimOf(each).open,
        ),
      );
    return {
      onHand: tally(stock.onHand().filter(({ units }) => units)),
      /** What the last step sold. */
      picked: tally(
        this.book.changes.entries.slice(this.firstEntry).filter(({ rule }) => rule === 'sale'),
        -1n,
      ),
      /** Whether any entry has the warning of negative stock. */
      warned: costs.some(({ costed }) => costed.warnings & Warning.negative),
      reserved: open(true),
      onOrder: open(false),
      value: number(total(this.book.stocks.values(), ({ pool }) => pool.value)),
      inventory: debit('inventory'),
      workInProgress: debit('workInProgress'),
      costOfSales: debit('costOfSales'),
      goodsReceived: debit('goodsReceived', -1n),
      priceVariance: debit('priceVariance'),
      gains: debit('gains', -1n),
      losses: debit('losses'),
    };
  }

  private costs() {
    const live = this.book.changes.entries.filter(({ id }) => !this.book.documents.gone.has(id)).sort(byPosition);
    const run = new CostRun(new Map(live.map(({ id }) => [id, null])), () => null);
    for (const entry of live.filter(({ boughtOn }) => boughtOn)) {
      const bought = this.book.documents.postingsFor(entry.boughtOn!).flatMap(({ entries }) => entries);
      run.receipts.set(
        receiptsKey(entry),
        bought.filter(({ rule }) => rule === 'purchase'),
      );
    }
    return live.map((entry) => ({ entry, costed: run.cost(entry) }));
  }
}

export const given = (...steps: Step[]) => new Scene().when(...steps);
