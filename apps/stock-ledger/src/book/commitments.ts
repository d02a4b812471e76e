import { type DocumentRef, type Scaled, entryOf } from '@tallyhouse/domain';
import type { CommitmentRow } from '../stock/stock.entity';

export interface Commitment extends Omit<CommitmentRow, 'ordered' | 'fulfilled'> {
  ordered: Scaled;
  fulfilled: Scaled;
}

/** What the open commitments at one location add up to. */
export interface Promised {
  reserved: Scaled;
  onOrder: Scaled;
  /** How many of them name a lot or a bin. */
  naming: number;
}

export const isOpen = ({ ordered, fulfilled }: Commitment): boolean => fulfilled < ordered;

/** One product's commitments, with running totals, so that the usual posting need not pass over them. */
export class Commitments {
  private readonly totals = new Map<number, Promised>();
  private readonly byDocument = new Map<DocumentRef, Commitment[]>();
  private readonly closed = new Set<Commitment>();

  /** The number of orders that have one. */
  get size(): number {
    return this.byDocument.size;
  }

  /** For each location with any that is open. */
  get promised(): ReadonlyMap<number, Readonly<Promised>> {
    return this.totals;
  }

  of(document: DocumentRef): readonly Commitment[] {
    return this.byDocument.get(document) ?? [];
  }

  /** Oldest first. */
  where(test: (commitment: Commitment) => boolean): Commitment[] {
    const found = [];
    for (const own of this.byDocument.values()) for (const each of own) if (test(each)) found.push(each);
    return found.sort((a, b) => a.id - b.id);
  }

  add(commitment: Commitment): void {
    entryOf(this.byDocument, commitment.document, () => []).push(commitment);
    this.count(commitment, 1);
  }

  remove(commitment: Commitment): void {
    const others = this.of(commitment.document).filter((each) => each !== commitment);
    if (others.length) this.byDocument.set(commitment.document, others);
    else this.byDocument.delete(commitment.document);
    this.count(commitment, -1);
  }

  change(commitment: Commitment, changes: Partial<Commitment>): void {
    this.count(commitment, -1);
    this.count(Object.assign(commitment, changes), 1);
  }

  dropClosed(): void {
    for (const commitment of this.closed) this.remove(commitment);
  }

  private count(commitment: Commitment, sign: 1 | -1): void {
    if (!isOpen(commitment)) return void this.closed[sign > 0 ? 'add' : 'delete'](commitment);
    const { location, reserves, ordered, fulfilled, named } = commitment;
    const total = entryOf(this.totals, location, () => ({ reserved: 0n, onOrder: 0n, naming: 0 }));
    total[reserves ? 'reserved' : 'onOrder'] += BigInt(sign) * (ordered - fulfilled);
    if (named) total.naming += sign;
    if (!total.reserved && !total.onOrder) this.totals.delete(location);
  }
}
