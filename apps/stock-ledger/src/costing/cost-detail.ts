import type { CostMethod } from '@tallyhouse/contracts';
import type { Instant } from '@tallyhouse/domain';
import type { Booked, Revised } from './late-costs';
import { resume } from './methods';
import type { Checkpoint, Costed, UnitCost } from './pool';

/** A count of millionths. */
type Amount = string;
type Pair = [units: Amount, value: Amount];

/** What a cost has beyond its columns, which suffice for the average. It is stored as JSON, in `entry_cost.detail`. */
interface Detail {
  method?: CostMethod | undefined;
  front?: [at: Instant, layer: number, ...Pair] | undefined;
  opened?: Pair | undefined;
  taken?: [layer: number, ...Pair][] | undefined;
  outOfTurn?: true | undefined;
  later?: RevisedDetail[] | undefined;
  owed?: [at: Instant, posting: number, location: number, amount: Amount][] | undefined;
}

interface RevisedDetail extends Detail {
  bill: [at: Instant, posting: number];
  cost: Amount;
  change: Amount;
  held: Pair;
  lastCost?: Pair | undefined;
}

type Figures = Pick<Costed, 'cost' | 'change' | 'warnings'> & Pick<Checkpoint, 'units' | 'value' | 'lastCost'>;

const pairOf = ({ units, value }: UnitCost): Pair => [String(units), String(value)];
const ofPair = (units: Amount, value: Amount): UnitCost => ({ units: BigInt(units), value: BigInt(value) });

/** Null for a plain cost at the average. */
export function encodeDetail(booked: Booked): string | null {
  const { after, later, owed } = booked;
  if (after.method === 'AVERAGE' && !later && !owed) return null;
  const detail = detailOf(booked);
  detail.later = later?.map(revisedDetailOf);
  detail.owed = owed?.map(({ bill, location, amount }) => [bill.at, bill.posting, location, String(amount)]);
  return JSON.stringify(detail);
}

export function decodeDetail(figures: Figures, text: string): Booked {
  const detail = JSON.parse(text) as Detail;
  const booked: Booked = costedOf(figures, detail);
  booked.later = detail.later?.map(revisedOf);
  booked.owed = detail.owed?.map(([at, posting, location, amount]) => ({
    bill: { at, posting },
    location,
    amount: BigInt(amount),
  }));
  return booked;
}

function detailOf({ after, opened, taken, isOutOfTurn }: Costed): Detail {
  const { method, front } = after.checkpoint();
  return {
    method: method === 'AVERAGE' ? undefined : method,
    front: front ? [front.at, front.id, String(front.units), String(front.value)] : undefined,
    opened: opened && pairOf(opened),
    taken: taken?.map(({ layer, units, value }) => [layer, String(units), String(value)]),
    outOfTurn: isOutOfTurn || undefined,
  };
}

function revisedDetailOf(revised: Revised): RevisedDetail {
  const { bill, cost, change, after } = revised;
  const { lastCost } = after.checkpoint();
  return {
    bill: [bill.at, bill.posting],
    cost: String(cost),
    change: String(change),
    held: pairOf(after),
    lastCost: lastCost ? pairOf(lastCost) : undefined,
    ...detailOf(revised),
  };
}

function costedOf({ cost, change, warnings, units, value, lastCost }: Figures, detail: Detail): Costed {
  const { method = 'AVERAGE', front, opened, taken, outOfTurn } = detail;
  const layer = front ? { at: front[0], id: front[1], units: BigInt(front[2]), value: BigInt(front[3]) } : null;
  return {
    cost,
    change,
    warnings,
    after: resume({ method, units, value, lastCost, front: layer }),
    opened: opened && ofPair(...opened),
    taken: taken?.map((take) => ({ layer: take[0], units: BigInt(take[1]), value: BigInt(take[2]) })),
    isOutOfTurn: outOfTurn,
  };
}

function revisedOf(detail: RevisedDetail): Revised {
  const { bill, cost, change, held, lastCost } = detail;
  const figures = {
    cost: BigInt(cost),
    change: BigInt(change),
    warnings: 0,
    ...ofPair(...held),
    lastCost: lastCost ? ofPair(...lastCost) : null,
  };
  return { ...costedOf(figures, detail), bill: { at: bill[0], posting: bill[1] } };
}
