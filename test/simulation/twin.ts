import { type Client, unique } from '../support/client';
import { Random } from '../support/random';
import type { Method } from './methods';
import { type Count, Model, type Move, type State } from './model';

export interface Doc {
  id: string;
  kind: 'shipment' | 'quickTransfer' | 'variance' | 'build' | 'averageCostChange' | 'costMethodChange';
  stage: 'sold' | 'packed' | 'unpacked' | 'sent' | 'bought' | 'started' | 'other' | 'canceled';
  time: number;
  product: string;
  place: string;
  to?: string;
  units: number;
}

export const METHODS: Method[] = ['AVERAGE', 'FIFO', 'STANDARD'];
export const START = Date.UTC(2023, 0, 1);
const DAY = 86_400_000;
const TURN = 1 / 1024;
/** A time with a fraction stands for a day alone: it is that day's last millisecond, and the fraction its turn. */
export const iso = (time: number) => new Date(time).toISOString().slice(0, time % 1 ? 10 : undefined);
export const millionths = (cents: number) => BigInt(cents) * 10_000n;

/** One seed's products and locations, kept twice: in Tallyhouse and in the model. An action writes to both. */
export class Twin {
  readonly tally = { accepted: 0, refused: 0, restated: 0, closedDays: 0, methodChanges: 0, lateBills: 0, sentBack: 0 };
  readonly random: Random;
  readonly products = ['A', 'B', 'C', 'D'].map((name) => unique(name));
  readonly places = ['North', 'South', 'Loose'].map((name) => unique(name));
  readonly model = new Model(this.places[2]!);
  readonly docs: Doc[] = [];
  private readonly times = new Set<number>();
  clock = START;

  constructor(
    readonly api: Client,
    private readonly seed: number,
  ) {
    this.random = new Random(seed);
  }

  /** A moment that nothing else has: usually the newest, often in the past, and sometimes a recent day alone. */
  time(after = START, mayBeByDay = true) {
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

  begin(kind: Doc['kind'], stage: Doc['stage'], most = 9): Doc {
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

  moveOf({ id, time, product, place }: Doc, units: number, how: Move['how'], more: Partial<Move> = {}): Move {
    return { doc: id, time, product, place, state: 'hand', units, how, ...more };
  }

  shift(doc: Doc, units: number, from: State, to: State, places = [doc.place, doc.place]) {
    return [
      this.moveOf(doc, -units, 'shift', { state: from, place: places[0] }),
      this.moveOf(doc, units, 'shift', { state: to, place: places[1] }),
    ];
  }

  /** Sends a mutation, and requires the verdict that the model gave. */
  async submit(mutation: string, input: object, allowed: boolean, code = 'INSUFFICIENT_STOCK') {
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

  async create(doc: Doc, mutation: string, input: object, moves: Move[], yields = false, counted: Count[] = []) {
    const whole = { [`${doc.kind}Id`]: doc.id, date: iso(doc.time), ...input };
    const made = await this.submit(mutation, whole, this.model.change(doc.id, moves, { yields, counted }));
    if (made) this.docs.push(doc);
    return made;
  }

  lines({ product, units }: Doc, more = {}) {
    return [{ product, quantity: units, ...more }];
  }

  recent(...stages: Doc['stage'][]): Doc | undefined {
    return this.random.pick(this.docs.filter(({ stage }) => stages.includes(stage)).slice(-30));
  }
}
