import {
  type DirectoryChange,
  type DirectoryOwner,
  type FieldChange,
  type Message,
  directoryTopic,
} from '@tallyhouse/contracts';
import { NeedsSoleTurn, type Queryable, type SharedTurn, type Statement, type Transaction } from '@tallyhouse/database';
import { chunks, documentRef, groupBy } from '@tallyhouse/domain';
import type { Resources } from '@tallyhouse/graph';
import type { Outbox } from '@tallyhouse/messaging';
import { eventMessage } from './document-event';
import { insertChanges } from './field-changes';
import { type Counter, Numbers } from './numbers';
import type { Save } from './outcome';
import { type Claim, type PendingStep, claimsOf, insertClaims, stepsHolding } from './pending-steps';

const CHANGES_PER_EVENT = 500;
export const DIRECTORY_COUNTER = 'directory';

/** Gathers what the writes of one transaction change, so that it can be stored in a few statements. */
export class Batch implements Queryable {
  /** Documents and unique names that writes in this batch have taken. */
  readonly taken = new Set<string>();
  /** Those of them that await a verdict. */
  readonly claimed = new Set<string>();
  /** For the outbox, in order. */
  readonly messages: Message[] = [];
  readonly numbers: Numbers;
  private readonly saves = new Map<string, Save>();
  private readonly changes: DirectoryChange[] = [];
  private readonly fieldChanges: FieldChange[][] = [];
  private readonly claims: Claim[] = [];

  constructor(
    readonly tx: Transaction,
    /** Null in a sole turn. */
    readonly shared: SharedTurn | null,
    counters: Counter[],
    private readonly resources: Resources,
    private readonly outbox: Pick<Outbox, 'carries'>,
  ) {
    this.numbers = new Numbers(counters, shared);
  }

  /** For a read or a change that no lock by name covers. */
  requireSoleTurn(): void {
    if (this.shared) throw new NeedsSoleTurn();
  }

  /** Reads what only a writer that holds these names can change. */
  async readLocked<Row>(names: string[], read: () => Promise<Row[]>): Promise<Row[]> {
    return (await Promise.all([this.shared?.require(names), read()]))[1];
  }

  /** Sees all that earlier writes in the batch saved. */
  query<Row>(sql: string, values: readonly unknown[] = []): Promise<Row[]> {
    this.deferSaves();
    return this.tx.query(sql, values);
  }

  /** Saves documents, and sends the events that tell of them. */
  async store(saves: Save[], statements: Statement[], traceId: string): Promise<void> {
    if (statements.length) this.requireSoleTurn();
    for (const { type, document } of saves) {
      const ref = documentRef(type.kind, document.id);
      this.saves.set(ref, { type, document });
      this.taken.add(ref);
      if (type.toRecord)
        this.changes.push({ revision: this.numbers.next(DIRECTORY_COUNTER, 1), record: type.toRecord(document) });
      if (type.event && this.outbox.carries(type.event.topic)) {
        this.send({ ...(await eventMessage(type.event, document, this.resources, this.tx)), traceId });
      }
      for (const message of type.announce?.(document, this.resources) ?? []) this.send({ ...message, traceId });
    }
    for (const { sql, values } of statements) await this.query(sql, values);
  }

  noteChanges(changes: FieldChange[]): void {
    this.fieldChanges.push(changes);
  }

  /** Keeps a step until its verdict. Meanwhile no other write can have these documents or names. */
  hold(step: string, names: string[], pending: PendingStep): void {
    for (const row of claimsOf(step, names, pending)) {
      this.claimed.add(row.claim);
      this.claims.push(row);
    }
  }

  /** The steps that await a verdict and hold a name with this prefix. */
  stepsHolding(prefix: string): Promise<PendingStep[]> {
    return stepsHolding(this.tx, prefix, this.claims);
  }

  send(message: Message): void {
    this.messages.push(message);
  }

  /** Queues the statements for documents, pending steps, counters and the directory. */
  async save(): Promise<void> {
    const { tx, claims, changes } = this;
    await this.numbers.save(tx);
    this.deferSaves();
    tx.defer(insertClaims(claims));
    tx.defer(insertChanges(this.fieldChanges.flat()));
    if (changes.length) {
      const { directory } = this.resources;
      const owner = directory.service as DirectoryOwner;
      directory.save(tx, changes);
      for (const part of chunks(changes, CHANGES_PER_EVENT))
        this.send({ topic: directoryTopic, key: owner, data: { owner, changes: part } });
    }
  }

  private deferSaves(): void {
    for (const [{ entity }, saves] of groupBy(this.saves.values(), ({ type }) => type)) {
      this.tx.defer(this.resources.database.table(entity).upsert(saves.map(({ document }) => document)));
    }
    this.saves.clear();
  }
}
