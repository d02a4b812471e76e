import { type DocumentRef, type Instant, type Scaled, entryOf, least } from '@tallyhouse/domain';

/** Units that came to a location: from outside the company or a build, or by a transfer from another location. */
export interface Arrival {
  at: Instant;
  document: DocumentRef;
  location: number;
  lot: string;
  units: Scaled;
  /** The location that a transfer came from. */
  from: number | null;
}

/** Units that are held at `location`, and the arrival that dates them. */
export type Layer = Omit<Arrival, 'from'>;

/** Held units that are still to be dated, as far back as transfers have traced them. */
interface Transferred {
  /** Where they are held now. */
  location: number;
  units: Scaled;
  by: Arrival;
}

interface Undated {
  byLocation: Map<number, Scaled>;
  transferred: Transferred[];
}

/**
 * Dates what is held of one product, lot by lot. The oldest units are taken to leave first, so a location holds its
 * newest arrivals. A transfer makes nothing younger: its units are the newest of the origin's earlier arrivals that are left over.
 */
export class Ageing {
  private readonly layers: Layer[] = [];
  private readonly lots = new Map<string, Undated>();
  private undated = 0n;

  constructor(held: readonly Pick<Arrival, 'location' | 'lot' | 'units'>[]) {
    for (const { location, lot, units } of held) {
      entryOf(this.lots, lot, () => ({ byLocation: new Map(), transferred: [] })).byLocation.set(location, units);
      this.undated += units;
    }
  }

  get isDone(): boolean {
    return this.undated === 0n;
  }

  /** Give it the product's arrivals, newest first, until it is done. */
  take(arrival: Arrival): void {
    const lot = this.lots.get(arrival.lot);
    if (!lot) return;
    const moved: Transferred[] = [];
    let left = arrival.units;
    const claim = (location: number, wanted: Scaled): Scaled => {
      const units = least(wanted, left);
      left -= units;
      if (arrival.from === null) this.date(arrival, location, units);
      else moved.push({ location, units, by: arrival });
      return wanted - units;
    };
    lot.byLocation.set(arrival.location, claim(arrival.location, lot.byLocation.get(arrival.location) ?? 0n));
    // What left last had come last.
    for (const each of lot.transferred)
      if (each.by.from === arrival.location) each.units = claim(each.location, each.units);
    lot.transferred = [...lot.transferred, ...moved].filter(({ units }) => units > 0n);
  }

  /** Newest first. Transferred units that no receipt accounts for are dated by their transfer. */
  finish(): Layer[] {
    for (const { transferred } of this.lots.values())
      for (const { by, location, units } of transferred.splice(0)) this.date(by, location, units);
    return this.layers.sort((a, b) => Date.parse(b.at) - Date.parse(a.at));
  }

  private date({ at, document, lot }: Arrival, location: number, units: Scaled): void {
    if (units === 0n) return;
    this.layers.push({ at, document, lot, location, units });
    this.undated -= units;
  }
}
