import { randomUUID } from 'node:crypto';
import {
  DIRECTORY_OWNERS,
  type DirectoryChange,
  type DirectoryOwner,
  type DirectoryRecord,
  type FacilityRecord,
  OWNER_OF,
  type RecordOf,
  type ServiceName,
  type SupplierPriceRecord,
  directoryChangesQuestion,
} from '@tallyhouse/contracts';
import { type Database, type Queryable, type Transaction, coalesced } from '@tallyhouse/database';
import { fold, present } from '@tallyhouse/domain';
import type { Peers } from '@tallyhouse/messaging';
import { LRUCache } from 'lru-cache';
import { CHANGES_PER_PAGE, DirectoryMemory } from './directory-memory';
import { lastRevision, saveChanges } from './directory-store';
import { ExchangeRates } from './exchange-rates';
import { Register, UnknownRecord } from './register';

function byName<R extends DirectoryRecord & { name: string }>(kind: R['kind'], urlKind: string = kind): Register<R> {
  return new Register<R>({ kind, urlKind, id: ({ key }) => String(key), names: ({ name }) => [name] });
}

/**
 * A service's copy of the records that other services own: in its database, so it outlasts the owner being down, and
 * in memory, so that resolving a line costs no query. Events feed it, and it asks the owner when it may be behind.
 */
export class Directory {
  readonly products = this.memory.share(
    new Register<RecordOf<'product'>>({
      kind: 'product',
      urlKind: 'product',
      id: ({ sku }) => sku,
      names: ({ barcodes }) => barcodes,
    }),
  );
  readonly shortCodes = this.memory.share(
    new Register<RecordOf<'shortCode'>>({
      kind: 'shortCode',
      urlKind: 'shortcode',
      id: ({ code }) => code,
      names: (item) => [itemName(item.product, item.packing, item.lot)],
    }),
  );
  readonly parties = this.memory.share(byName<RecordOf<'party'>>('party'));
  readonly supplierPrices = this.memory.share(
    new Register<SupplierPriceRecord>({
      kind: 'supplierPrice',
      urlKind: 'supplierprice',
      id: ({ key }) => String(key),
      names: ({ product, removed }) => (removed ? [] : [itemName(product, '', '')]),
    }),
  );
  readonly facilities = this.memory.share(byName<RecordOf<'facility'>>('facility'));
  readonly users = this.memory.share(byName<RecordOf<'user'>>('user', 'userlogin'));
  readonly integrations = this.memory.share(byName<RecordOf<'integration'>>('integration'));
  readonly exchangeRates = this.memory.share(new ExchangeRates());

  private readonly replica = randomUUID();
  private readonly channel: string;
  /** How far this service's table has got. */
  private readonly revisions = new Map<DirectoryOwner, number>();
  private readonly seenTokens = new LRUCache<string, Promise<void>>({ max: 200 });
  private readonly pulls = new Map(DIRECTORY_OWNERS.map((owner) => [owner, coalesced(() => this.pull(owner))]));

  constructor(
    readonly service: ServiceName,
    private readonly database: Database,
    private readonly peers: Peers,
    private readonly memory = new DirectoryMemory(),
  ) {
    this.channel = database.scoped('directory');
    database.session.listen(this.channel, (sender) => {
      // If this fails the session is down too, and calls again when it is back.
      if (sender !== this.replica) this.load().catch(() => undefined);
    });
  }

  /** A facility's location: itself, or its parent. */
  locationOf(facility: FacilityRecord): FacilityRecord {
    return facility.parent === null ? facility : this.facilities.at(facility.parent);
  }

  /** The keys of these facilities and of the sublocations in them. */
  withSublocations(keys: readonly number[]): number[] {
    const inside = this.facilities.all().filter(({ parent }) => parent !== null && keys.includes(parent));
    return [...keys, ...inside.map(({ key }) => key)];
  }

  shortCodeFor(product: number, packing: string, lot: string): string | null {
    return this.shortCodes.named(itemName(product, packing, lot))[0]?.code ?? null;
  }

  /** The terms of a product's suppliers, first choice first. `priceFor` gives the price of a quantity. */
  suppliersOf(product: number): SupplierPriceRecord[] {
    return this.supplierPrices.named(itemName(product, '', '')).sort((a, b) => a.rank - b.rank);
  }

  supplierTerms(product: number, supplier: number): SupplierPriceRecord | undefined {
    return this.suppliersOf(product).find((each) => each.supplier === supplier);
  }

  /** Runs `read`. If it names a record that is unknown here, asks the owner for news and runs it again. */
  async resolving<T>(read: () => T | Promise<T>): Promise<T> {
    const asked = new Set<DirectoryOwner>();
    for (;;) {
      try {
        return await read();
      } catch (error) {
        if (!(error instanceof UnknownRecord) || asked.has(error.owner)) throw error;
        asked.add(error.owner);
        await this.catchUp(error.owner);
      }
    }
  }

  /** The keys that a filter's references name. Unknown ones are left out, and so match nothing. */
  async keysOf<R extends DirectoryRecord>(register: Register<R>, references: readonly string[]): Promise<number[]> {
    const find = (): number[] => references.flatMap((reference) => register.find(reference)?.key ?? []);
    const keys = find();
    if (keys.length === references.length) return keys;
    await this.catchUp(OWNER_OF[register.naming.kind]).catch(() => undefined);
    return find();
  }

  catchUp(owner: DirectoryOwner): Promise<void> {
    return present(this.pulls.get(owner), owner)();
  }

  /** Lets a caller read its own writes to an owner without waiting for the event. An owner that is down is skipped. */
  async ensureFresh(tokens: Record<string, string>): Promise<void> {
    for (const owner of DIRECTORY_OWNERS) {
      const token = tokens[owner];
      if (!token) continue;
      if (!this.seenTokens.has(token))
        this.seenTokens.set(
          token,
          this.catchUp(owner).catch(() => undefined),
        );
      await this.seenTokens.get(token);
    }
  }

  /** Of the records that it gives, which another service of this process may have stored first. */
  revisionInMemory(owner: DirectoryOwner): number {
    return this.memory.revisionOf(owner);
  }

  revisionOf(owner: DirectoryOwner): number {
    return this.revisions.get(owner) ?? 0;
  }

  /** Reads into memory what this service's table has gained. */
  async load(db: Queryable = this.database): Promise<void> {
    for (const owner of DIRECTORY_OWNERS) await this.loadFrom(owner, db);
  }

  /** Takes an owner's event. After a gap the owner is asked instead, so the copy is always one that once was true. */
  async receive(owner: DirectoryOwner, changes: DirectoryChange[]): Promise<void> {
    if (owner === this.service) return;
    const known = this.revisionOf(owner);
    const news = changes.filter(({ revision }) => revision > known);
    if (news[0]) await (news[0].revision === known + 1 ? this.store(news) : this.catchUp(owner));
  }

  /** Saves changes that continue this copy. They show once the transaction commits. */
  save(tx: Transaction, changes: DirectoryChange[]): void {
    tx.defer(saveChanges(changes));
    tx.notify(this.channel, this.replica);
    tx.afterCommit(() => this.remember(changes));
  }

  private store(changes: DirectoryChange[]): Promise<void> {
    return this.database.transaction((tx) => this.save(tx, changes), this.database.lock('directory'));
  }

  private async pull(owner: DirectoryOwner): Promise<void> {
    if (owner === this.service) return this.loadFrom(owner);
    for (;;) {
      const changes = await this.peers.ask(owner, directoryChangesQuestion, {
        after: this.revisionOf(owner),
        limit: CHANGES_PER_PAGE,
      });
      if (changes.length) await this.store(changes);
      if (changes.length < CHANGES_PER_PAGE) return;
    }
  }

  private async loadFrom(owner: DirectoryOwner, db: Queryable = this.database): Promise<void> {
    const stored = await lastRevision(db, owner);
    if (stored > this.memory.revisionOf(owner)) await this.memory.load(db, owner);
    this.reach(owner, stored);
  }

  private remember(changes: DirectoryChange[]): void {
    this.memory.remember(changes);
    for (const { revision, record } of changes) this.reach(OWNER_OF[record.kind], revision);
  }

  private reach(owner: DirectoryOwner, revision: number): void {
    this.revisions.set(owner, Math.max(revision, this.revisionOf(owner)));
  }
}

/** Holds a character that no input can, so that it is never taken for a code. */
const itemName = (product: number, packing: string, lot: string): string => `${product}\0${packing}\0${fold(lot)}`;
