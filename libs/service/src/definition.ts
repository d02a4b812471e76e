import type { Provider, Type } from '@nestjs/common';
import type { AnyCollection, EntityKey, ObjectType } from '@tallyhouse/collections';
import type { ServiceName, Topic } from '@tallyhouse/contracts';
import type { Entity, Migration } from '@tallyhouse/database';
import type { DocumentType } from '@tallyhouse/documents';
import type { GraphPart, Resources } from '@tallyhouse/graph';

/**
 * All that makes one service. Its classes can inject `Database`, `Directory`, `Outbox`, `Peers`, `Settings`, `Writer`
 * and `RESOURCES`.
 */
export interface ServiceDefinition {
  name: ServiceName;
  migrations: Migration[];
  documents?: DocumentType[];
  /** Entities besides those of `documents`. */
  entities?: Entity[];
  collections?: AnyCollection[];
  extensions?: ObjectType<EntityKey>[];
  /** Object types that only `parts` return. */
  types?: ObjectType<never>[];
  /** Queries that are not collections. */
  parts?: GraphPart[];
  /** Classes with `@Write` methods. */
  resolvers?: Type[];
  /** Classes with `@Consumes` and `@Answers` methods. */
  controllers?: Type[];
  providers?: Provider[];
  /** Topics that it sends to, besides those of its documents and of the write path. */
  publishes?: Topic<unknown>[];
  /** Sends the current state of what it publishes besides its documents, and yields the size of each batch. */
  republish?: (resources: Resources) => AsyncGenerator<number>;
}

export const RESOURCES = Symbol('Resources');
