import { type DirectoryOwner, type DirectoryRecord, OWNER_OF, type RecordKind } from '@tallyhouse/contracts';
import { Refusal, fold, idInUrl } from '@tallyhouse/domain';

/** A reference that this copy does not know. The owner is asked before the caller is told. */
export class UnknownRecord extends Refusal {
  constructor(
    readonly owner: DirectoryOwner,
    reason: string,
    path: string | null,
  ) {
    super('NOT_FOUND', reason, path);
  }
}

export interface Naming<R> {
  kind: RecordKind;
  /** The kind in its URL. */
  urlKind: string;
  /** The id in its URL. */
  id(this: void, record: R): string;
  /** What else people may call it. */
  names(this: void, record: R): string[];
}

/** The records of one kind, by key and by everything that a reference may call them. */
export class Register<R extends DirectoryRecord> {
  private readonly byKey = new Map<number, R>();
  /** Nearly every name has one record, and a list for each would take more memory than the records do. */
  private readonly byName = new Map<string, number | number[]>();

  constructor(readonly naming: Naming<R>) {}

  put(record: R): void {
    const old = this.byKey.get(record.key);
    for (const name of old ? this.foldedNames(old) : [])
      this.setKeys(
        name,
        this.keysNamed(name).filter((key) => key !== record.key),
      );
    this.byKey.set(record.key, record);
    for (const name of new Set(this.foldedNames(record))) this.setKeys(name, [...this.keysNamed(name), record.key]);
  }

  get(key: number | null | undefined): R | undefined {
    return key == null ? undefined : this.byKey.get(key);
  }

  /** The record behind a key that is stored somewhere, and so exists, though this copy may be behind. */
  at(key: number): R {
    const record = this.byKey.get(key);
    if (!record) throw this.unknown(String(key), null);
    return record;
  }

  all(): R[] {
    return [...this.byKey.values()];
  }

  /** Every record that has this id or name. */
  named(name: string): R[] {
    return this.keysNamed(fold(name)).map((key) => this.at(key));
  }

  /** The record that a URL, id or name refers to, if any. */
  find(reference: string, path: string | null = null): R | undefined {
    const { kind, urlKind, id } = this.naming;
    const inUrl = idInUrl(urlKind, reference);
    if (inUrl !== null) return this.named(inUrl).find((record) => fold(id(record)) === fold(inUrl));
    const matches = this.named(reference);
    if (matches.length < 2) return matches[0];
    const reason = `"${reference}" is ambiguous: it fits ${kind} ${matches.map(id).join(' and ')}. Use the URL.`;
    throw new Refusal('INVALID_INPUT', reason, path);
  }

  resolve(reference: string, path: string | null): R {
    const record = this.find(reference, path);
    if (!record) throw this.unknown(reference, path);
    return record;
  }

  private keysNamed(folded: string): number[] {
    const keys = this.byName.get(folded) ?? [];
    return typeof keys === 'number' ? [keys] : keys;
  }

  private setKeys(folded: string, keys: number[]): void {
    if (keys.length) this.byName.set(folded, keys.length > 1 ? keys : (keys[0] as number));
    else this.byName.delete(folded);
  }

  private unknown(reference: string, path: string | null): UnknownRecord {
    const { kind } = this.naming;
    return new UnknownRecord(OWNER_OF[kind], `There is no ${kind} "${reference.slice(0, 200)}".`, path);
  }

  private foldedNames(record: R): string[] {
    return [this.naming.id(record), ...this.naming.names(record)].map(fold);
  }
}
