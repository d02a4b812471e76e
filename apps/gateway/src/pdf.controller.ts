import { Controller, Get, Inject, Req, Res } from '@nestjs/common';
import { clientGone } from '@tallyhouse/service';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { PDF_ROUTE, callerOf } from './graphql.controller';
import { Rejection } from './rejection';
import { Supergraph } from './supergraph';

const QUERY = 'query ($order: ID!, $paper: Paper) { orderPdf(order: $order, paper: $paper) { fileName content } }';
const STATUSES: Record<string, number> = { FORBIDDEN: 403, INTERNAL_SERVER_ERROR: 500, UNAVAILABLE: 503 };

type Request = FastifyRequest<{ Params: { id: string }; Querystring: { paper?: string } }>;

/** The query `orderPdf` as a download, for clients that would rather not decode base64. */
@Controller()
export class PdfController {
  constructor(@Inject(Supergraph) private readonly supergraph: Supergraph) {}

  @Get(PDF_ROUTE)
  async order(@Req() request: Request, @Res() reply: FastifyReply): Promise<void> {
    const variables = { order: request.params.id, paper: request.query.paper };
    const { data, errors: [error] = [] } = await this.supergraph.execute(
      { query: QUERY, variables, operationName: undefined, mayWrite: false },
      { caller: callerOf(request), display: false, traceId: request.id },
      clientGone(reply),
    );
    if (error) {
      const code = String(error.extensions?.['code']);
      throw new Rejection(STATUSES[code] ?? 400, code, error.message);
    }
    const file = (data as { orderPdf: { fileName: string; content: string } | null }).orderPdf;
    if (!file) throw new Rejection(404, 'NOT_FOUND', `There is no order "${variables.order}".`);
    const name = `filename="${file.fileName.replace(/[^\w.-]/g, '_')}"; filename*=UTF-8''${encodeURIComponent(file.fileName)}`;
    void reply
      .type('application/pdf')
      .headers({ 'content-disposition': `attachment; ${name}`, 'cache-control': 'no-store' })
      .send(Buffer.from(file.content, 'base64'));
  }
}
