import { Inject, Injectable } from '@nestjs/common';
import { AbstractGraphQLDriver, type GqlModuleOptions, GraphQLFederationFactory } from '@nestjs/graphql';
import { collectionsPart } from '@tallyhouse/collections';
import type { RequestScope } from '@tallyhouse/contracts';
import { isOutage, outageMessage } from '@tallyhouse/database';
import { Refusal, distinct } from '@tallyhouse/domain';
import { Context, type GraphPart, type Resources, described } from '@tallyhouse/graph';
import type { Logger } from '@tallyhouse/telemetry';
import { writesPart } from '@tallyhouse/write-path';
import {
  type DocumentNode,
  type GraphQLError,
  type GraphQLFormattedError,
  type GraphQLSchema,
  execute,
  parse,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import type { ServiceDefinition } from './definition';

export interface SubgraphRequest {
  query: string;
  variables?: Record<string, unknown> | undefined;
}

export interface SubgraphResponse {
  data?: Record<string, unknown> | null | undefined;
  errors?: GraphQLFormattedError[];
}

const FEDERATION =
  'extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key", "@shareable", "@inaccessible"])';

/** A service's schema, which needs no running service: the supergraph is composed from these at build time. */
export function subgraphOf(definition: ServiceDefinition): {
  typeDefs: string;
  resolvers: NonNullable<GraphPart['resolvers']>[];
} {
  const { collections = [], extensions = [], types = [], providerClasses } = definition;
  const parts = [
    collectionsPart(collections, extensions, types),
    writesPart(providerClasses),
    ...(definition.parts ?? []),
  ];
  const root = (type: string, about: string, fields: string[]): string =>
    fields.length ? described(about, `type ${type} { ${fields.join('\n')} }`) : '';
  return {
    typeDefs: [
      FEDERATION,
      ...distinct(parts.flatMap(({ definitions }) => definitions)),
      root(
        'Query',
        'Everything that can be read.',
        parts.flatMap(({ queries }) => queries ?? []),
      ),
      root(
        'Mutation',
        'Everything that can be changed.',
        parts.flatMap(({ mutations }) => mutations ?? []),
      ),
    ].join('\n'),
    resolvers: [mergedResolvers(parts)],
  };
}

/** Nest merges by type alone, so one part's `Query` would replace another's. */
function mergedResolvers(parts: GraphPart[]): NonNullable<GraphPart['resolvers']> {
  const merged: NonNullable<GraphPart['resolvers']> = {};
  for (const [type, fields] of parts.flatMap(({ resolvers = {} }) => Object.entries(resolvers)))
    merged[type] = { ...merged[type], ...fields };
  return merged;
}

/** Has Nest build the federated schema, and nothing more: `Subgraph` serves it, with or without HTTP. */
@Injectable()
export class SubgraphDriver extends AbstractGraphQLDriver {
  constructor(@Inject(GraphQLFederationFactory) private readonly factory: GraphQLFederationFactory) {
    super();
  }

  override generateSchema(options: GqlModuleOptions): Promise<GraphQLSchema> {
    return this.factory.generateSchema(options);
  }

  start(): Promise<void> {
    return Promise.resolve();
  }

  stop(): Promise<void> {
    return Promise.resolve();
  }
}

/** Runs the gateway's operations. The gateway has validated them, and nobody else is let in. */
export class Subgraph {
  private readonly documents = new LRUCache<string, DocumentNode>({
    maxSize: 500_000,
    sizeCalculation: (_, query) => query.length + 1,
  });

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly resources: Resources,
    private readonly log: Logger,
  ) {}

  async execute({ query, variables }: SubgraphRequest, scope: RequestScope): Promise<SubgraphResponse> {
    let document = this.documents.get(query);
    if (!document) this.documents.set(query, (document = parse(query, { noLocation: true })));
    await this.resources.directory.ensureFresh(scope.freshness);
    const contextValue = new Context(scope, this.resources);
    const { data, errors } = await execute({ schema: this.schema, document, variableValues: variables, contextValue });
    return errors ? { data, errors: this.publicErrors(errors, scope.traceId) } : { data };
  }

  /** Only refusals speak to the caller. A fault is logged under the trace id that the caller is given. */
  private publicErrors(errors: readonly GraphQLError[], traceId: string): GraphQLFormattedError[] {
    const logged = new Set<unknown>();
    return errors.map(({ originalError: cause, path = [], message }) => {
      if (cause instanceof Refusal) return { message, path, extensions: { code: cause.code } };
      if (!logged.has(message)) this.log.error({ err: cause ?? message, traceId }, 'request failed');
      logged.add(message);
      return isOutage(cause)
        ? {
            message: outageMessage(cause),
            path,
            extensions: { code: 'UNAVAILABLE', traceId },
          }
        : {
            message: `Something went wrong. The log has more under ${traceId}.`,
            path,
            extensions: { code: 'INTERNAL_SERVER_ERROR', traceId },
          };
    });
  }
}
