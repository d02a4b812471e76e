import type { DirectoryRecord, Message, Topic, Verdict } from '@tallyhouse/contracts';
import type { Entity } from '@tallyhouse/database';
import type { Resources } from '@tallyhouse/graph';
import type { LedgerEffect } from './ledger-effect';
import type { StoredDocument } from './stored-document';

/** How the write path stores and announces one kind of record. List it in the service's `documents`. */
export interface DocumentType<Doc extends StoredDocument = StoredDocument> {
  /** The kind in its URL and in the ledger's references. */
  kind: string;
  /** Its GraphQL type. */
  typename: string;
  entity: Entity<Doc>;
  /** Properties that only repeat or follow from others, which its list of changes leaves out. */
  derived?: string[];
  /** Whether its prices are what the company paid, so that changes to them are hidden like other costs. */
  pricesAreCosts?(document: Doc): boolean;
  /** What other services keep a copy of. */
  toRecord?(document: Doc): DirectoryRecord;
  /** Takes what only the verdict can tell. */
  settle?(document: Doc, verdict: Verdict): Doc;
  /** What the ledger should hold for it. */
  ledgerEffect?(document: Doc): LedgerEffect;
  /** The public topic that gets the document's whole state after each change. */
  event?: { topic: Topic<unknown>; of(document: Doc, resources: Resources): unknown };
  /** Further messages that a change causes. */
  announce?(document: Doc, resources: Resources): Message[];
}

/** What a refusal calls a record of this type, such as "quick transfer". */
export const nounOf = ({ typename }: Pick<DocumentType, 'typename'>): string =>
  typename.replace(/\B[A-Z]/g, ' $&').toLowerCase();
