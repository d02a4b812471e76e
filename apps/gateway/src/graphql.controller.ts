import { Controller, Inject, Param, Post, Req, Res } from '@nestjs/common';
import { Settings } from '@tallyhouse/service';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Authenticator } from './authenticator';
import { Supergraph } from './supergraph';

const bodySchema = z.object({
  query: z.string(),
  variables: z.record(z.string(), z.unknown()).nullish(),
  operationName: z.string().nullish(),
});

function refuse(reply: FastifyReply, status: number, code: string, message: string): void {
  void reply.code(status).send({ errors: [{ message, extensions: { code } }] });
}

@Controller()
export class GraphqlController {
  constructor(
    @Inject(Supergraph) private readonly supergraph: Supergraph,
    @Inject(Authenticator) private readonly authenticator: Authenticator,
    @Inject(Settings) private readonly settings: Settings,
  ) {}

  @Post('graphql')
  raw(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    return this.serve(request, reply, false);
  }

  @Post(':account/api/graphql')
  async display(
    @Param('account') account: string,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    if (account === this.settings.values.TALLYHOUSE_ACCOUNT) return this.serve(request, reply, true);
    refuse(reply, 404, 'NOT_FOUND', 'There is no such account here.');
  }

  private async serve(request: FastifyRequest, reply: FastifyReply, display: boolean): Promise<void> {
    const caller = await this.authenticator.callerOf(request.headers.authorization);
    if (!caller) return refuse(reply, 401, 'UNAUTHENTICATED', 'Send a valid key, as "Authorization: ApiKey KEY".');
    const body = bodySchema.safeParse(request.body);
    if (!body.success)
      return refuse(reply, 400, 'BAD_REQUEST', 'Send a JSON object with a "query", and optionally "variables".');
    const { query, variables, operationName } = body.data;
    const operation = { query, variables: variables ?? undefined, operationName: operationName ?? undefined };
    const response = await this.supergraph.execute(operation, {
      caller,
      display,
      traceId: request.id,
    });
    void reply.code(response.data === undefined ? 400 : 200).send(response);
  }
}
