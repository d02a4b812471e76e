import { randomUUID } from 'node:crypto';
import type { MutationObject } from '@tallyhouse/contracts';
import type { Queryable } from '@tallyhouse/database';
import { type Instant, Refusal, documentRef, idOf, notFound, present } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import type { Batch } from './batch';
import { type DocumentType, nounOf } from './document-type';
import type { Edit } from './field-changes';
import { linesIn } from './lines-in';
import { FIRST_NUMBER } from './numbers';
import type { Outcome } from './outcome';
import type { Stamp, StoredDocument } from './stored-document';

/**
 * What one write may do while it decides. What it reads stays true until its outcome is saved: the records that it
 * creates or loads are locked, and any other read makes it wait until it is the service's only writer. It only reads,
 * since a refusal must leave nothing behind, and it may be run again.
 */
export class CurrentWrite implements Queryable {
  readonly stamp: Stamp;
  /** Names that this write takes, besides its documents. */
  readonly names: string[] = [];
  readonly created: string[] = [];
  private readonly loaded = new Map<string, StoredDocument>();

  constructor(
    private readonly batch: Batch,
    readonly context: Context,
  ) {
    this.stamp = { at: new Date().toISOString(), user: context.caller.user };
  }

  /** The `at` of a step with this `date` input. Null means the moment that the ledger posts. */
  effectiveAt(date: string | null | undefined, path = 'date'): Instant | null {
    return this.context.calendar.effectiveAt(date, this.stamp.at, path);
  }

  query<Row>(sql: string, values: readonly unknown[] = []): Promise<Row[]> {
    this.batch.requireSoleTurn();
    return this.batch.query(sql, values);
  }

  /** As `query`, for a hint that may be outdated, which keeps no other replica from writing. */
  glance<Row>(sql: string, values: readonly unknown[] = []): Promise<Row[]> {
    return this.batch.query(sql, values);
  }

  /** The common columns of a new record, which gets the next free number as its id. */
  async create(type: DocumentType): Promise<StoredDocument> {
    for (;;) {
      const seq = this.batch.numbers.next(type.kind);
      const mayBeChosen = seq <= (this.batch.numbers.get(highestChosen(type)) ?? 0);
      if (!mayBeChosen || !(await this.exists(type, String(seq)))) return this.begin(type, seq, String(seq));
    }
  }

  /** As `create`, with the id that the caller chose, if it chose one. */
  async createAs(type: DocumentType, id: string | null | undefined, path: string): Promise<StoredDocument> {
    if (!id) return this.create(type);
    if (await this.exists(type, id))
      throw new Refusal('DUPLICATE', `The id "${id}" is taken by another ${nounOf(type)}.`, path);
    if (/^\d{1,9}$/.test(id) && Number(id) > (this.batch.numbers.get(highestChosen(type)) ?? FIRST_NUMBER - 1)) {
      this.batch.numbers.set(highestChosen(type), Number(id));
    }
    return this.createUnchecked(type, id);
  }

  /** For an id that the caller has already shown to be free, in a type whose ids are never numbered for it. */
  createUnchecked(type: DocumentType, id: string): StoredDocument {
    return this.begin(type, this.batch.numbers.next(type.kind), id);
  }

  /** Whether the id is taken, by a saved record or by one that awaits its verdict. */
  async exists(type: DocumentType, id: string): Promise<boolean> {
    const ref = documentRef(type.kind, id);
    if (this.batch.taken.has(ref) || this.batch.claimed.has(ref) || this.created.includes(ref)) return true;
    const { name } = this.context.database.table(type.entity);
    const sql = `SELECT FROM "${name}" WHERE id = $1 UNION ALL SELECT FROM pending WHERE claim = $2`;
    const rows = await this.batch.readLocked([ref], () => this.batch.tx.query(sql, [id, ref]));
    return rows.length > 0;
  }

  /** Loads a record in order to change it. Refuses with `BUSY` if another step on it awaits its verdict. */
  async load<Doc extends StoredDocument>(type: DocumentType<Doc>, reference: string, path = 'id'): Promise<Doc> {
    const [document] = await this.loadAll(type, [reference], () => path);
    return present(document, reference);
  }

  /** As `load`, for any number of records in one statement. `pathOf` gives the path of a reference by its place. */
  async loadAll<Doc extends StoredDocument>(
    type: DocumentType<Doc>,
    references: readonly string[],
    pathOf: (index: number) => string,
  ): Promise<Doc[]> {
    const ids = references.map((reference) => idOf(type.kind, reference));
    const table = this.context.database.table(type.entity);
    const refs = ids.map((id) => documentRef(type.kind, id));
    const rows = await this.batch.readLocked(refs, () =>
      this.batch.query<Doc & { busy: boolean }>(
        `SELECT ${table.select('t')}, (SELECT true FROM pending WHERE claim = $2 || asked.id) AS busy
       FROM unnest($1::text[]) WITH ORDINALITY asked (id, place)
       LEFT JOIN LATERAL (SELECT * FROM "${table.name}" WHERE id = asked.id LIMIT 1) t ON true ORDER BY asked.place`,
        [ids, documentRef(type.kind, '')],
      ),
    );
    this.context.budget.spendLines('loaded lines', linesIn(rows));
    return ids.map((id, i) => {
      const { busy: awaited, ...document } = present(rows[i], `a row for ${id}`);
      if (awaited || this.batch.claimed.has(documentRef(type.kind, id)))
        throw busy(`${type.typename} ${id}`, pathOf(i));
      if (!document.id) throw notFound(nounOf(type), id, pathOf(i));
      this.loaded.set(documentRef(type.kind, id), document);
      return { ...(document as unknown as Doc), updatedAt: this.stamp.at, updatedBy: this.stamp.user };
    });
  }

  /** Reads a record's saved state, whether or not a step on it is under way. */
  async find<Doc extends StoredDocument>(type: DocumentType<Doc>, reference: string): Promise<Doc | undefined> {
    const table = this.context.database.table(type.entity);
    const [row] = await this.query<Doc>(`SELECT ${table.select('t')} FROM "${table.name}" t WHERE t.id = $1`, [
      idOf(type.kind, reference),
    ]);
    if (row) this.context.budget.spendLines('loaded lines', linesIn([row]));
    return row;
  }

  /**
   * Takes a unique name, such as `sku:bolt`. False if a write in this batch took it first. Saved records are not
   * looked at: check the directory or the table too.
   */
  take(name: string): boolean {
    this.batch.requireSoleTurn();
    if (this.batch.taken.has(name) || this.batch.claimed.has(name)) return false;
    if (!this.names.includes(name)) this.names.push(name);
    return true;
  }

  /** As `take`, in a service whose steps wait for the ledger: a name is also held until that verdict. */
  async hold(name: string): Promise<boolean> {
    return this.take(name) && !(await this.batch.tx.query('SELECT FROM pending WHERE claim = $1', [name])).length;
  }

  /**
   * Joins a group of writes that depend on each other and must not refuse each other, such as one order's receipts.
   * Gives the records of this type as the group's steps that still await their verdicts would leave them.
   */
  async join<Doc extends StoredDocument>(group: string, type: DocumentType<Doc>): Promise<Doc[]> {
    this.batch.requireSoleTurn();
    const prefix = `${group}\n`;
    this.names.push(prefix + randomUUID());
    const saves = (await this.batch.stepsHolding(prefix)).flatMap((step) => step.saves);
    return saves.filter(({ kind }) => kind === type.kind).map(({ document }) => document as Doc);
  }

  /** The next number of a sequence, for ids of things that are not documents, such as lines. */
  next(sequence: string): number {
    return this.batch.numbers.next(sequence);
  }

  /** A mutation's answer: the record, then those of its lines that it did not have before. */
  objectsOf(
    type: DocumentType,
    { id, lines }: { id: string; lines: { id: string }[] },
    lineType: Pick<DocumentType, 'typename' | 'kind'>,
    before: readonly { id: string }[] = [],
  ): MutationObject[] {
    const old = new Set(before.map((line) => line.id));
    const added = lines.filter((line) => !old.has(line.id));
    return [this.object(type, id), ...added.map((line) => this.object(lineType, line.id))];
  }

  object({ typename, kind }: Pick<DocumentType, 'typename' | 'kind'>, id: string): MutationObject {
    return { typename, id, url: this.context.url(kind, id) };
  }

  /** Each record that an outcome changes, beside its saved state. */
  async editsIn({ saves, edits = [] }: Outcome): Promise<Edit[]> {
    const all = [...edits];
    const created = new Set(this.created);
    for (const { type, document: after } of saves) {
      const ref = documentRef(type.kind, after.id);
      const before = created.has(ref) ? undefined : (this.loaded.get(ref) ?? (await this.find(type, after.id)));
      if (before) all.push({ type, id: after.id, before, after });
    }
    return all;
  }

  private begin(type: DocumentType, seq: number, id: string): StoredDocument {
    const { at, user } = this.stamp;
    this.created.push(documentRef(type.kind, id));
    return { seq, id, createdAt: at, createdBy: user, updatedAt: at, updatedBy: user };
  }
}

/** Numbering has to look for taken ids only below the highest number that a caller ever chose. */
const highestChosen = (type: DocumentType): string => `${type.kind}:highestChosen`;

export function busy(subject: string, path: string | null): Refusal {
  return new Refusal('BUSY', `${subject} has another step under way. Try again in a moment.`, path);
}
