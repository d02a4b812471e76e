import type { Delegation, Heading, MutationObject, Operation, Topic } from '@tallyhouse/contracts';
import type { Statement } from '@tallyhouse/database';
import type { DocumentRef, Instant } from '@tallyhouse/domain';
import type { DocumentType } from './document-type';
import type { Edit } from './field-changes';
import type { StoredDocument } from './stored-document';

/** What a rule decides for one document: its next state, and what the ledger must accept first. */
export interface Step<Doc> {
  document: Doc;
  operations: Operation[];
}

export interface Save {
  type: DocumentType;
  document: StoredDocument;
}

/** All that one write does. With operations or a delegation, nothing is saved unless the verdict accepts. */
export interface Outcome {
  saves: Save[];
  operations?: Operation[];
  /** Hands the step to another service, in place of the ledger. */
  delegate?: { topic: Topic<Delegation<unknown>>; request: unknown };
  /** The mutation's answer. By default the saved records, then those that a delegate saved. */
  objects?: MutationObject[];
  /** Changes to put on record besides those of the saves, for a setting that each save replaces with a new row. */
  edits?: Edit[];
  /** Further SQL that runs with the saves. Its values must be JSON. */
  statements?: Statement[];
}

export function saving<Doc extends StoredDocument>(type: DocumentType<Doc>, document: Doc): Save {
  return { type, document };
}

/** The outcome for one document. */
export function save<Doc extends StoredDocument>(
  type: DocumentType<Doc>,
  document: Doc,
  operations: Operation[] = [],
): Outcome {
  return { saves: [saving(type, document)], operations };
}

export function take<Doc extends StoredDocument>(
  type: DocumentType<Doc>,
  { document, operations }: Step<Doc>,
): Outcome {
  return save(type, document, operations);
}

/** Several steps as one, which the ledger takes whole or not at all. */
export function takeAll<Doc extends StoredDocument>(type: DocumentType<Doc>, steps: Step<Doc>[]): Outcome {
  return {
    saves: steps.map(({ document }) => saving(type, document)),
    operations: steps.flatMap(({ operations }) => operations),
  };
}

/** The start of every posting operation. */
export function heading(
  document: DocumentRef,
  at: Instant | null,
  description: string,
  more: Partial<Heading> = {},
): Heading {
  return { document, at, description, details: null, order: null, party: null, ...more };
}
