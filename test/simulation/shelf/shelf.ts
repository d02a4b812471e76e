// What is physically in the warehouses, for one product. It knows nothing of documents or of the ledger.

export const CASE = 12;

export interface Goods {
  sku: string;
  /** Every delivery has this price, so what went missing has one value whenever it is noticed. */
  cost: number;
  tracking?: 'LOT' | 'SERIAL';
  lots?: 'dated' | 'serial';
  /** Both kinds arrive in cases. After that, `ignored` are only ever spoken of in units, and their packing is unknown. */
  cases?: 'kept' | 'ignored';
  /** Deliveries may be left on the dock, to be put away later. */
  dock?: boolean;
}

export interface Spot {
  location: string;
  bin?: string;
  quarantine?: boolean;
  /** The floor of a location that also has bins. */
  dock?: boolean;
}

export interface Lot {
  id: string;
  /** A day of the run. */
  expiry?: number;
}

/** Goods that cannot be told apart. `missing` were stolen, and no count has noticed yet. */
export interface Pile {
  spot: Spot;
  lot?: Lot;
  cased: boolean;
  units: number;
  missing: number;
}

export interface Move {
  pile: Pile;
  units: number;
}

/** What a line says of its goods. Whatever it leaves out is open. */
export interface Wording {
  location: string;
  bin?: string;
  lot?: Lot;
  cased?: boolean;
}

export const fits = ({ location, bin, lot, cased }: Wording, pile: Pile) =>
  pile.spot.location === location &&
  (!bin || pile.spot.bin === bin) &&
  (!lot || pile.lot === lot) &&
  (!cased || pile.cased);

/** A picker passes over quarantine and expired lots, unless sent to them. */
export const isPickable = (wording: Wording, day: number) => (pile: Pile) =>
  fits(wording, pile) &&
  (!!wording.bin || !pile.spot.quarantine) &&
  (!!wording.lot || (pile.lot?.expiry ?? day) >= day);

export const wordingOf = ({ spot, lot, cased }: Pile): Wording => ({
  location: spot.location,
  bin: spot.bin,
  lot,
  cased,
});

/** The earliest expiry first, loose units before a case is opened, and then as `older` says. Nothing, if short. */
export function pick(piles: Pile[], units: number, held: (pile: Pile) => number, older = (_a: Pile, _b: Pile) => 0) {
  const takes: Move[] = [];
  const expiry = (pile: Pile) => pile.lot?.expiry ?? 1e9;
  for (const pile of [...piles].sort((a, b) => expiry(a) - expiry(b) || +a.cased - +b.cased || older(a, b))) {
    const taken = Math.min(units, held(pile));
    if (taken <= 0) continue;
    takes.push({ pile, units: taken });
    units -= taken;
  }
  return units ? [] : takes;
}

export const sameMoves = (some: Move[], others: Move[]) =>
  some.length === others.length && some.every((a) => others.some((b) => a.pile === b.pile && a.units === b.units));

export class Shelf {
  /** In the order in which they first held something. Empty ones stay. */
  readonly piles: Pile[] = [];

  pile(spot: Spot, lot: Lot | undefined, cased: boolean) {
    let pile = this.piles.find((each) => each.spot === spot && each.lot === lot && each.cased === cased);
    if (!pile) this.piles.push((pile = { spot, lot, cased, units: 0, missing: 0 }));
    return pile;
  }

  apply(moves: Move[]) {
    for (const { pile, units } of moves) {
      pile.units += units;
      if (pile.units < 0) throw new Error('The shelf cannot hold less than nothing');
    }
  }
}
