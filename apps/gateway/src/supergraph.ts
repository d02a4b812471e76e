import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ApolloGateway, type GraphQLDataSource } from '@apollo/gateway';
import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import { DIRECTORY_OWNERS, type RequestScope, type ServiceName } from '@tallyhouse/contracts';
import { present } from '@tallyhouse/domain';
import { LIMITS, bytesOf } from '@tallyhouse/graph';
import { Services, Settings, type SubgraphRequest, type SubgraphResponse, isMutation } from '@tallyhouse/service';
import { loggerFor } from '@tallyhouse/telemetry';
import { GraphQLError, type GraphQLFormattedError, type GraphQLSchema } from 'graphql';
import { LRUCache } from 'lru-cache';
import { Authenticator } from './authenticator';
import { Operation } from './operation/operation';
import { collapse, publicErrors } from './operation/public-errors';
import { Rejection } from './rejection';
import { Run } from './run';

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
  /** The size of a query's answer. Not for the client. */
  bytesRead?: number;
}

type Executor = Awaited<ReturnType<ApolloGateway['load']>>['executor'];
type Origin = Omit<RequestScope, 'freshness'>;

interface Running {
  origin: Origin;
  run: Run;
}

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
    @Inject(Settings) private readonly settings: Settings,
  ) {}

  async onModuleInit(): Promise<void> {
    process.env['APOLLO_TELEMETRY_DISABLED'] = 'true';
    const gateway = new ApolloGateway({
      supergraphSdl: readFileSync(join(__dirname, 'supergraph.graphql'), 'utf8'),
      logger: this.log,
      buildService: ({ name }): GraphQLDataSource<Running> => ({
        process: ({ request: { query = '', variables }, context }) =>
          this.fetch(name as ServiceName, { query, variables }, context as Running),
      }),
    });
    // `Operation.coerce` has done this check, which for a bulk write is too slow to do twice. Apollo has no
    // option to skip it, so its private method is replaced. apollo-internals.spec.ts fails if that stops working.
    Object.assign(gateway, { validateIncomingRequest: () => [] });
    this.loaded = await gateway.load();
  }

  async execute(
    { query, variables: sent, operationName, mayWrite }: OperationRequest,
    origin: Origin,
    clientGone: Promise<void>,
  ): Promise<OperationResponse> {
    const { schema, executor } = present(this.loaded, 'the supergraph');
    try {
      const key = `${JSON.stringify(operationName ?? '')}${query}`;
      let operation = this.operations.get(key);
      if (!operation) this.operations.set(key, (operation = new Operation(schema, query, operationName)));
      if (operation.writes && !mayWrite) throw new Rejection(405, 'BAD_REQUEST', 'Send mutations with POST.');
      const variables = operation.coerce(operation.admit(sent));
      const run = new Run(operation.writes);
      // The part of Apollo Server's request that the executor reads, since that server is not used. The same test holds it.
      const request = {
        document: operation.document,
        queryHash: operation.hash,
        schema,
        request: { query, variables, operationName },
        context: { origin, run },
        logger: this.log,
        metrics: {},
      };
      const running = executor(request as unknown as Parameters<Executor>[0]);
      const { data, errors } =
        (await run.within(this.settings.values.TALLYHOUSE_READ_TIMEOUT_MS, clientGone, running)) ?? {};
      // No service has counted what the gateway says of the schema.
      if (operation.introspects) run.spend(bytesOf(data, LIMITS.answerBytes) - run.answeredBytes);
      if (run.stopped) return { data: null, errors: publicErrors([run.stopped], origin.traceId) };
      const bytesRead = operation.writes ? 0 : run.answeredBytes;
      return errors?.length ? { data, errors: publicErrors(errors, origin.traceId), bytesRead } : { data, bytesRead };
    } catch (error) {
      if (error instanceof AggregateError) return { errors: publicErrors(error.errors, origin.traceId) };
      if (error instanceof GraphQLError) return { errors: publicErrors([error], origin.traceId) };
      throw error;
    }
  }

  private async fetch(
    service: ServiceName,
    request: SubgraphRequest,
    { origin, run }: Running,
  ): Promise<SubgraphResponse> {
    const { traceId } = origin;
    const writes = isMutation(request);
    try {
      const { data, errors } = await run.fetch(service, (answeredBytes, signal) =>
        this.services.execute(
          service,
          { ...request, coerced: true, answeredBytes },
          { ...origin, freshness: this.freshness },
          signal,
        ),
      );
      // Only after an answer: a write that meets an outage must not cost the known callers their grace.
      if (writes && (data || run.stopped) && service === 'accounts') this.authenticator.forgetAll();
      return errors ? { data, errors: collapse(errors) } : { data };
    } catch (error) {
      if (run.stopped) return {};
      this.log.warn({ err: error, traceId }, 'subgraph did not answer');
      throw new GraphQLError(`The ${service} service is not reachable. Try again.`, {
        extensions: { code: 'UNAVAILABLE', traceId },
      });
    } finally {
      if (writes && DIRECTORY_OWNERS.some((owner) => owner === service)) this.freshness[service] = randomUUID();
    }
  }
}
