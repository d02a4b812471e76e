import { Controller, Get, Inject, Param, Post, Req, Res } from '@nestjs/common';
import type { Caller } from '@tallyhouse/contracts';
import { present } from '@tallyhouse/domain';
import { Settings } from '@tallyhouse/service';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Authenticator } from './authenticator';
import { Rejection } from './rejection';
import { Supergraph } from './supergraph';

const RAW_ROUTE = '/graphql';
const DISPLAY_ROUTE = '/:account/api/graphql';

const bodySchema = z.object({
  query: z.string(),
  variables: z.record(z.string(), z.unknown()).nullish(),
  operationName: z.string().nullish(),
});

const callers = new WeakMap<FastifyRequest, Caller>();

/** Nest's guards run after the body is parsed. This runs before it is read, so a stranger cannot have 10 MB parsed. */
export function authenticateOnArrival(server: FastifyInstance, authenticator: Authenticator): void {
  const onRequest = async (request: FastifyRequest): Promise<void> => {
    const caller = await authenticator.callerOf(request.headers.authorization);
    if (!caller) throw new Rejection(401, 'UNAUTHENTICATED', 'Send a valid key, as "Authorization: ApiKey KEY".');
    callers.set(request, caller);
  };
  server.addHook('onRoute', (route) => {
    if (route.method === 'POST' && [RAW_ROUTE, DISPLAY_ROUTE].includes(route.url)) route.onRequest = onRequest;
  });
}

@Controller()
export class GraphqlController {
  constructor(
    @Inject(Supergraph) private readonly supergraph: Supergraph,
    @Inject(Settings) private readonly settings: Settings,
  ) {}

  @Post(RAW_ROUTE)
  raw(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    return this.serve(request, reply, false);
  }

  @Post(DISPLAY_ROUTE)
  display(
    @Param('account') account: string,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const own = this.settings.values.TALLYHOUSE_ACCOUNT;
    if (account !== own)
      throw new Rejection(404, 'NOT_FOUND', `There is no such account here. Use /${own}/api/graphql.`);
    return this.serve(request, reply, true);
  }

  @Get([RAW_ROUTE, DISPLAY_ROUTE])
  refuseGet(@Res() reply: FastifyReply): never {
    void reply.header('allow', 'POST');
    throw new Rejection(405, 'BAD_REQUEST', 'Send queries with POST, or try them at /explorer/.');
  }

  private async serve(request: FastifyRequest, reply: FastifyReply, display: boolean): Promise<void> {
    const caller = present(callers.get(request), 'an authenticated caller');
    const body = bodySchema.safeParse(request.body);
    if (!body.success)
      throw new Rejection(400, 'BAD_REQUEST', 'Send a JSON object with a "query", and optionally "variables".');
    const { query, variables, operationName } = body.data;
    const operation = { query, variables: variables ?? {}, operationName: operationName || undefined };
    const response = await this.supergraph.execute(operation, { caller, display, traceId: request.id });
    void reply.code(response.data === undefined ? 400 : 200).send(response);
  }
}
