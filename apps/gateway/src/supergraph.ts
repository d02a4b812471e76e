import { createHash, randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ApolloGateway, type GraphQLDataSource } from '@apollo/gateway';
import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import { DIRECTORY_OWNERS, type RequestScope, type ServiceName } from '@tallyhouse/contracts';
import { Unavailable, present } from '@tallyhouse/domain';
import { Services } from '@tallyhouse/service';
import { loggerFor } from '@tallyhouse/telemetry';
import {
  type DocumentNode,
  GraphQLError,
  type GraphQLFormattedError,
  type GraphQLSchema,
  parse,
  validate,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { Authenticator } from './authenticator';

export interface OperationRequest {
  query: string;
  variables?: Record<string, unknown> | undefined;
  operationName?: string | undefined;
}

export interface OperationResponse {
  data?: unknown;
  errors?: GraphQLFormattedError[];
}

type Executor = Awaited<ReturnType<ApolloGateway['load']>>['executor'];
type Origin = Omit<RequestScope, 'freshness'>;

interface Checked {
  document: DocumentNode;
  queryHash: string;
}

/** Runs operations over the supergraph that was composed at build time. */
@Injectable()
export class Supergraph implements OnModuleInit {
  private readonly log = loggerFor('gateway');
  private readonly checked = new LRUCache<string, Checked>({
    maxSize: 300_000,
    sizeCalculation: (_, query) => query.length + 1,
  });
  private readonly freshness: Record<string, string> = {};
  private loaded: { schema: GraphQLSchema; executor: Executor } | undefined;

  constructor(
    @Inject(Services) private readonly services: Services,
    @Inject(Authenticator) private readonly authenticator: Authenticator,
  ) {}

  async onModuleInit(): Promise<void> {
    process.env['APOLLO_TELEMETRY_DISABLED'] = 'true';
    const gateway = new ApolloGateway({
      supergraphSdl: readFileSync(join(__dirname, 'supergraph.graphql'), 'utf8'),
      logger: this.log,
      buildService: ({ name }) => this.dataSource(name as ServiceName),
    });
    this.loaded = await gateway.load();
  }

  async execute(
    { query, variables = {}, operationName }: OperationRequest,
    origin: Origin,
  ): Promise<OperationResponse> {
    const { schema, executor } = present(this.loaded, 'the supergraph');
    try {
      let checked = this.checked.get(query);
      if (!checked) {
        const document = parse(query);
        const errors = validate(schema, document);
        if (errors.length) return { errors: errors.map(publicError) };
        this.checked.set(query, (checked = { document, queryHash: createHash('sha256').update(query).digest('hex') }));
      }
      const request = {
        ...checked,
        schema,
        request: { query, variables, operationName },
        context: origin,
        logger: this.log,
        metrics: {},
      };
      const { data, errors } = await executor(request as unknown as Parameters<Executor>[0]);
      return errors?.length ? { data, errors: errors.map(publicError) } : { data };
    } catch (error) {
      if (error instanceof GraphQLError) return { errors: [publicError(error)] };
      throw error;
    }
  }

  private dataSource(service: ServiceName): GraphQLDataSource<Origin> {
    return {
      process: async ({ request: { query = '', variables }, context }) => {
        const scope = { ...(context as Origin), freshness: this.freshness };
        try {
          return (await this.services.execute(service, { query, variables }, scope)) as Awaited<
            ReturnType<GraphQLDataSource['process']>
          >;
        } catch (error) {
          this.log.warn({ err: error, traceId: scope.traceId }, 'subgraph did not answer');
          const message = error instanceof Unavailable ? error.message : `The ${service} service could not answer.`;
          throw new GraphQLError(message, { extensions: { code: 'UNAVAILABLE' } });
        } finally {
          if (query.startsWith('mutation')) this.noteWrite(service);
        }
      },
    };
  }

  private noteWrite(service: ServiceName): void {
    if (DIRECTORY_OWNERS.some((owner) => owner === service)) this.freshness[service] = randomUUID();
    if (service === 'accounts') this.authenticator.forgetAll();
  }
}

function publicError(error: GraphQLError): GraphQLFormattedError {
  const { extensions, ...rest } = error.toJSON();
  return { ...rest, extensions: { code: extensions?.['code'] ?? 'BAD_REQUEST', traceId: extensions?.['traceId'] } };
}
