import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ApolloGateway, type GraphQLDataSource } from '@apollo/gateway';
import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import { DIRECTORY_OWNERS, type RequestScope, type ServiceName } from '@tallyhouse/contracts';
import { present } from '@tallyhouse/domain';
import { Services, type SubgraphRequest, type SubgraphResponse } from '@tallyhouse/service';
import { loggerFor } from '@tallyhouse/telemetry';
import { GraphQLError, type GraphQLFormattedError, type GraphQLSchema } from 'graphql';
import { LRUCache } from 'lru-cache';
import { Authenticator } from './authenticator';
import { Operation } from './operation/operation';
import { collapse, publicErrors } from './operation/public-errors';
import { Rejection } from './rejection';

export interface OperationRequest {
  query: string;
  variables: Record<string, unknown>;
  operationName: string | undefined;
  /** Not for a GET, which anything on its way may repeat. */
  mayWrite: boolean;
}

export interface OperationResponse {
  data?: unknown;
  errors?: GraphQLFormattedError[];
}

type Executor = Awaited<ReturnType<ApolloGateway['load']>>['executor'];
type Origin = Omit<RequestScope, 'freshness'>;

/** Runs operations over the supergraph that was composed at build time. */
@Injectable()
export class Supergraph implements OnModuleInit {
  private readonly log = loggerFor('gateway');
  private readonly operations = new LRUCache<string, Operation>({
    maxSize: 300_000,
    sizeCalculation: (_, key) => key.length,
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
      buildService: ({ name }): GraphQLDataSource<Origin> => ({
        process: ({ request: { query = '', variables }, context }) =>
          this.fetch(name as ServiceName, { query, variables }, context as Origin),
      }),
    });
    // `Operation.checkTypes` has done this check, which for a bulk write is too slow to do twice. Apollo has no
    // option to skip it, so its private method is replaced. apollo-internals.spec.ts fails if that stops working.
    Object.assign(gateway, { validateIncomingRequest: () => [] });
    this.loaded = await gateway.load();
  }

  async execute(
    { query, variables: sent, operationName, mayWrite }: OperationRequest,
    origin: Origin,
  ): Promise<OperationResponse> {
    const { schema, executor } = present(this.loaded, 'the supergraph');
    try {
      const key = `${JSON.stringify(operationName ?? '')}${query}`;
      let operation = this.operations.get(key);
      if (!operation) this.operations.set(key, (operation = new Operation(schema, query, operationName)));
      if (operation.writes && !mayWrite) throw new Rejection(405, 'BAD_REQUEST', 'Send mutations with POST.');
      const variables = operation.admit(sent);
      operation.checkTypes(variables);
      // The part of Apollo Server's request that the executor reads, since that server is not used. The same test holds it.
      const request = {
        document: operation.document,
        queryHash: operation.hash,
        schema,
        request: { query, variables, operationName },
        context: origin,
        logger: this.log,
        metrics: {},
      };
      const { data, errors } = await executor(request as unknown as Parameters<Executor>[0]);
      return errors?.length ? { data, errors: publicErrors(errors, origin.traceId) } : { data };
    } catch (error) {
      if (error instanceof AggregateError) return { errors: publicErrors(error.errors, origin.traceId) };
      if (error instanceof GraphQLError) return { errors: publicErrors([error], origin.traceId) };
      throw error;
    }
  }

  private async fetch(service: ServiceName, request: SubgraphRequest, origin: Origin): Promise<SubgraphResponse> {
    const { traceId } = origin;
    const writes = request.query.startsWith('mutation');
    try {
      const { data, errors } = await this.services.execute(service, request, { ...origin, freshness: this.freshness });
      // Only after an answer: a write that meets an outage must not cost the known callers their grace.
      if (writes && data && service === 'accounts') this.authenticator.forgetAll();
      return errors ? { data, errors: collapse(errors) } : { data };
    } catch (error) {
      this.log.warn({ err: error, traceId }, 'subgraph did not answer');
      throw new GraphQLError(`The ${service} service is not reachable. Try again.`, {
        extensions: { code: 'UNAVAILABLE', traceId },
      });
    } finally {
      if (writes && DIRECTORY_OWNERS.some((owner) => owner === service)) this.freshness[service] = randomUUID();
    }
  }
}
