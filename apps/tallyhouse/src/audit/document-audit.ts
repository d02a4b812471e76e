import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '@tallyhouse/database';
import { type DocumentRef, chunks, decimal, documentRef, groupBy, idOfDocument } from '@tallyhouse/domain';
import { type Findings, documentsInLedger, ledgerEffectsOf } from '@tallyhouse/stock-ledger';
import {
  type DocumentType,
  type LedgerEffect,
  NO_LEDGER_EFFECT,
  type ProductUnits,
  type StoredDocument,
} from '@tallyhouse/write-path';

const PAGE = 1000;
const SECOND_LOOK_MS = 500;

/** Holds one kind of document against the ledger, both ways. Those with a step under way are left out. */
export class DocumentAudit {
  constructor(
    private readonly type: DocumentType,
    private readonly own: Database,
    private readonly ledger: Database,
    private readonly findings: Findings,
  ) {}

  async run(): Promise<void> {
    const { kind, typename, entity } = this.type;
    const inLedger = await documentsInLedger(this.ledger, kind);
    const stored = await this.own.query<{ id: string }>(`SELECT id FROM "${this.own.table(entity).name}"`);
    const all = [...new Set([...inLedger, ...stored.map(({ id }) => documentRef(kind, id))])];
    for (const [i, refs] of chunks(all, PAGE).entries()) {
      let wrong = await this.differences(refs);
      // The two are read at different moments, so a step that ran in between looks like a difference once.
      if (wrong.size) wrong = await sleep(SECOND_LOOK_MS).then(() => this.differences([...wrong.keys()]));
      for (const [ref, text] of wrong) this.findings.difference(`${typename} ${idOfDocument(ref)} ${text}.`);
      this.findings.progress(`${typename} documents`, i * PAGE + refs.length, all.length);
    }
  }

  private async differences(refs: DocumentRef[]): Promise<Map<DocumentRef, string>> {
    const table = this.own.table(this.type.entity);
    const ledgerEffects = await ledgerEffectsOf(this.ledger, refs);
    const busy = await this.own.query<{ claim: string }>('SELECT claim FROM pending WHERE claim = ANY($1)', [refs]);
    const rows = await this.own.query<StoredDocument>(
      `SELECT ${table.select('t')} FROM "${table.name}" t WHERE id = ANY($1)`,
      [refs.map(idOfDocument)],
    );
    const documents = new Map(rows.map((row) => [row.id, row]));
    const wrong = new Map<DocumentRef, string>();
    for (const [ref, found] of ledgerEffects) {
      const document = documents.get(idOfDocument(ref));
      const difference = compare((document && this.type.ledgerEffect?.(document)) ?? NO_LEDGER_EFFECT, found);
      if (difference && !busy.some(({ claim }) => claim === ref))
        wrong.set(ref, document ? difference : 'is in the ledger, but does not exist');
    }
    return wrong;
  }
}

function compare(expected: LedgerEffect, found: LedgerEffect): string | null {
  if (expected.posted !== found.posted)
    return expected.posted ? 'should be posted, but the ledger has nothing for it' : 'should not be posted, but is';
  if (expected.moved && !agree(expected.moved, found.moved ?? []))
    return 'has other quantities than its entries in the ledger';
  return agree(expected.ordered, found.ordered)
    ? null
    : 'has other quantities than the ledger reserves or expects for it';
}

function agree(expected: ProductUnits[], found: ProductUnits[]): boolean {
  const both = [...expected, ...found.map(({ product, units }) => ({ product, units: decimal.negate(units) }))];
  return [...groupBy(both, ({ product }) => product).values()].every((lines) =>
    decimal.isZero(decimal.sum(lines.map(({ units }) => units))),
  );
}
