import { Inject, Injectable } from '@nestjs/common';
import { AbstractGraphQLDriver, type GqlModuleOptions, GraphQLFederationFactory } from '@nestjs/graphql';
import { collectionsPart } from '@tallyhouse/collections';
import type { RequestScope } from '@tallyhouse/contracts';
import { isOutage, isUnknownTimeZone, nameInPostgres, outageMessage } from '@tallyhouse/database';
import { Refusal, distinct } from '@tallyhouse/domain';
import {
  Budget,
  Context,
  type GraphPart,
  type Resources,
  type Share,
  described,
  meterAnswers,
} from '@tallyhouse/graph';
import type { Logger } from '@tallyhouse/telemetry';
import { writesPart } from '@tallyhouse/write-path';
import {
  type DocumentNode,
  type GraphQLError,
  type GraphQLFormattedError,
  type GraphQLSchema,
  execute,
  parse,
  parseType,
  visit,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import type { ServiceDefinition } from './definition';
import { FairShares } from './fair-shares';

export interface SubgraphRequest {
  query: string;
  variables?: Record<string, unknown> | undefined;
  /** The variables have been checked and coerced, and have their defaults. A gateway of release 0.1.0 does not say so. */
  coerced?: boolean;
  /** What other parts of the same answer have taken of the limit on its size. */
  answeredBytes?: number;
}

export const isMutation = ({ query }: SubgraphRequest): boolean => query.startsWith('mutation');

export interface SubgraphResponse {
  data?: Record<string, unknown> | null | undefined;
  errors?: GraphQLFormattedError[];
  /** What this part takes of the limit on the answer's size. */
  bytes?: number;
  /** In place of all the rest: the limit that stopped it. */
  stopped?: string;
}

const UNKNOWN_TIME_ZONE =
  "PostgreSQL does not know the company's time zone. An admin can choose another in its settings.";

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
  private readonly shares: FairShares;
  private readonly timeZones = new Map([['UTC', 'UTC']]);

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly resources: Resources,
    private readonly log: Logger,
  ) {
    meterAnswers(schema);
    this.shares = new FairShares(resources);
  }

  /** `signal` stops a query. A mutation runs to its end. */
  async execute(request: SubgraphRequest, scope: RequestScope, signal?: AbortSignal): Promise<SubgraphResponse> {
    const budget = new Budget(request.answeredBytes);
    if (isMutation(request)) return this.run(request, scope, this.shares.ofMutation(budget));
    const stop = (): void => budget.stop('Nobody waits for the answer.');
    signal?.addEventListener('abort', stop);
    try {
      const share = this.shares.ofQuery(budget, scope.caller.user);
      return await budget.amongReads(async () => this.run(request, await this.forReports(scope), share));
    } finally {
      signal?.removeEventListener('abort', stop);
    }
  }

  private async run(request: SubgraphRequest, scope: RequestScope, share: Share): Promise<SubgraphResponse> {
    await this.resources.directory.ensureFresh(scope.freshness);
    const execution = execute({
      schema: this.schema,
      document: this.documentOf(request),
      variableValues: request.variables,
      contextValue: new Context(scope, this.resources, share),
    });
    const { data, errors } = (await share.budget.unlessStopped(execution)) ?? {};
    const { stopped, answerBytes: bytes } = share.budget;
    if (stopped) return { stopped: stopped.message };
    return errors ? { data, bytes, errors: this.publicErrors(errors, scope.traceId) } : { data, bytes };
  }

  private documentOf({ query, coerced = false }: SubgraphRequest): DocumentNode {
    const key = `${coerced} ${query}`;
    let document = this.documents.get(key);
    if (!document) {
      const parsed = parse(query, { noLocation: true });
      this.documents.set(key, (document = coerced ? takingVariablesAsSent(parsed) : parsed));
    }
    return document;
  }

  /** Reports count days in SQL, so they need the company's zone under a name that PostgreSQL knows. */
  private async forReports(scope: RequestScope): Promise<RequestScope> {
    const { caller } = scope;
    const stored = caller.company.timeZone;
    if (!this.timeZones.has(stored)) {
      // If the database is down, the query itself will say so, should it need it.
      await nameInPostgres(this.resources.database, stored).then(
        (name) => this.timeZones.set(stored, name ?? stored),
        () => undefined,
      );
    }
    const timeZone = this.timeZones.get(stored) ?? stored;
    return timeZone === stored ? scope : { ...scope, caller: { ...caller, company: { ...caller.company, timeZone } } };
  }

  /** Only refusals speak to the caller. A fault is logged under the trace id that the caller is given. */
  private publicErrors(errors: readonly GraphQLError[], traceId: string): GraphQLFormattedError[] {
    const logged = new Set<unknown>();
    return errors.map(({ originalError: cause, path = [], message }) => {
      if (cause instanceof Refusal) return { message, path, extensions: { code: cause.code } };
      if (isUnknownTimeZone(cause)) return { message: UNKNOWN_TIME_ZONE, path, extensions: { code: 'INVALID_INPUT' } };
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

/** Federation's `_Any` takes a value as it is. Coercing a bulk's variables again would show in its time. */
function takingVariablesAsSent(document: DocumentNode): DocumentNode {
  return visit(document, {
    SelectionSet: () => false,
    VariableDefinition: ({ kind, variable }) => ({ kind, variable, type: parseType('_Any') }),
  });
}
