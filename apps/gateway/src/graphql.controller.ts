import { Controller, Get, Inject, Post, Req, Res } from '@nestjs/common';
import type { Caller } from '@tallyhouse/contracts';
import { present } from '@tallyhouse/domain';
import { Settings, clientGone } from '@tallyhouse/service';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { type Authenticator, credentialsIn } from './authenticator';
import { GRAPHQL_RESPONSE, type Sent, noQuery, prefersGraphqlResponse, sentIn } from './graphql-request';
import { PersistedQueries } from './persisted-queries';
import type { RateLimit } from './rate-limit';
import { Rejection } from './rejection';
import { Supergraph } from './supergraph';
import { UnsentAnswers } from './unsent-answers';

const ROUTES = ['/graphql', '/:account/api/graphql'];
export const PDF_ROUTE = '/pdf/order/:id';

type Request = FastifyRequest<{ Params: { account?: string } }>;

const callers = new WeakMap<FastifyRequest, Caller>();

export const callerOf = (request: FastifyRequest): Caller => present(callers.get(request), 'an authenticated caller');

/** Nest's guards run after the body is parsed. This runs before it is read, so a stranger cannot have 10 MB parsed. */
export function admitOnArrival(server: FastifyInstance, authenticator: Authenticator, rateLimit: RateLimit): void {
  const onRequest = async (request: FastifyRequest): Promise<void> => {
    const { method, url, headers, routeOptions } = request;
    if (method !== 'POST' && routeOptions.url !== PDF_ROUTE && !/[?&](query|extensions)=/.test(url))
      throw new Rejection(405, 'BAD_REQUEST', 'Send queries with POST, or try them at /explorer/.');
    const caller = await authenticator.callerOf(headers.authorization);
    if (!caller) throw new Rejection(401, 'UNAUTHENTICATED', 'Send a valid key, as "Authorization: ApiKey KEY".');
    rateLimit.admit(present(credentialsIn(headers.authorization), "a caller's key").secret);
    callers.set(request, caller);
  };
  server.addHook('onRoute', (route) => {
    if ([...ROUTES, PDF_ROUTE].includes(route.url)) route.onRequest = onRequest;
  });
}

@Controller()
export class GraphqlController {
  private readonly unsent = new UnsentAnswers();

  constructor(
    @Inject(Supergraph) private readonly supergraph: Supergraph,
    @Inject(PersistedQueries) private readonly persisted: PersistedQueries,
    @Inject(Settings) private readonly settings: Settings,
  ) {}

  @Post(ROUTES)
  post(@Req() request: Request, @Res() reply: FastifyReply): Promise<void> {
    return this.serve(request, reply);
  }

  @Get(ROUTES)
  get(@Req() request: Request, @Res() reply: FastifyReply): Promise<void> {
    return this.serve(request, reply.header('cache-control', 'no-store'));
  }

  private async serve(request: Request, reply: FastifyReply): Promise<void> {
    const { account } = request.params;
    const own = this.settings.values.TALLYHOUSE_ACCOUNT;
    if (account !== undefined && account !== own)
      throw new Rejection(404, 'NOT_FOUND', `There is no such account here. Use /${own}/api/graphql.`);
    const caller = callerOf(request);
    const sent = sentIn(request);
    const { bytesRead = 0, ...response } = await this.supergraph.execute(
      {
        query: this.queryOf(sent, caller),
        variables: sent.variables ?? {},
        operationName: sent.operationName || undefined,
        mayWrite: request.method === 'POST',
      },
      { caller, display: account !== undefined, traceId: request.id },
      clientGone(reply),
    );
    this.unsent.hold(caller.user, bytesRead, reply.raw);
    if (prefersGraphqlResponse(request.headers.accept)) void reply.type(`${GRAPHQL_RESPONSE}; charset=utf-8`);
    void reply.code(response.data === undefined ? 400 : 200).send(response);
  }

  private queryOf({ query, extensions }: Sent, { user }: Caller): string {
    const hash = extensions?.persistedQuery.sha256Hash;
    if (typeof query === 'string') {
      if (hash) this.persisted.keep(user, hash, query);
      return query;
    }
    if (!hash) throw noQuery();
    return this.persisted.textOf(user, hash);
  }
}
