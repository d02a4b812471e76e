import type { Type } from '@nestjs/common';
import type { AnyCollection, EntityKey, ObjectType } from '@tallyhouse/collections';
import type { ServiceName, Topic } from '@tallyhouse/contracts';
import type { Entity, Migration } from '@tallyhouse/database';
import type { AnyDayTotals } from '@tallyhouse/day-totals';
import type { Instant } from '@tallyhouse/domain';
import type { GraphPart, Resources } from '@tallyhouse/graph';
import type { DocumentType, StateSource } from '@tallyhouse/write-path';

/** A provider with work of its own, which runs only while the service sends and takes messages. */
export interface Worker {
  start(): void;
  stop(): Promise<void>;
}

/** What a service stores, serves and publishes. Its module gives this to `ServiceModule.forRoot`. */
export interface ServiceOptions {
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
  /** Topics that it sends to, besides those of its documents and of the write path. */
  publishes?: Topic<unknown>[];
  /** Removes what it keeps, besides idempotency keys, only to recognise a repeat. */
  forget?: (resources: Resources, before: Instant) => Promise<void>;
  /** Sums that it keeps of each day, for reports. */
  dayTotals?: AnyDayTotals[];
  workers?: Type<Worker>[];
  /** The current state of the compacted topics that it publishes besides its documents. */
  republish?: StateSource[];
}

/** A service, as `definitionOf` reads it from its module. */
export interface ServiceDefinition extends ServiceOptions {
  module: Type;
  /** Its resolvers are among these. */
  providerClasses: Type[];
}

export const RESOURCES = Symbol('Resources');
