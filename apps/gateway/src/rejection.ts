import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import { isOutage, outageMessage } from '@tallyhouse/database';
import { loggerFor } from '@tallyhouse/telemetry';
import type { FastifyReply, FastifyRequest } from 'fastify';

const log = loggerFor('gateway');

/** A request that is turned away before it runs. Its message is for the caller. */
export class Rejection extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly details: Record<string, unknown> = {},
  ) {
    super(message);
  }
}

export const notFound = (): Rejection =>
  new Rejection(404, 'NOT_FOUND', 'There is nothing here. The API is at POST /graphql.');

const bytes = (count: number): string => (count >= 2 ** 20 ? `${count / 2 ** 20} MB` : `${count / 2 ** 10} kB`);

function rejectionOf(error: unknown, request: FastifyRequest): Rejection {
  if (error instanceof Rejection) return error;
  const status = error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number }).statusCode;
  if (status === 404 || status === 403) return notFound();
  if (status === 413)
    return new Rejection(
      413,
      'LIMIT_EXCEEDED',
      `The request body is over the limit of ${bytes(request.routeOptions.bodyLimit)}.`,
    );
  if (status === 415) return new Rejection(415, 'BAD_REQUEST', 'Send JSON, with "Content-Type: application/json".');
  if (status && status < 500)
    return new Rejection(
      status,
      'BAD_REQUEST',
      'The request cannot be read. Check its address, and that its body is valid JSON.',
    );
  const traceId = request.id;
  if (isOutage(error)) {
    log.warn({ err: error, traceId }, 'a service did not answer');
    return new Rejection(503, 'UNAVAILABLE', outageMessage(error), { traceId });
  }
  log.error({ err: error, traceId }, 'request failed');
  return new Rejection(500, 'INTERNAL_SERVER_ERROR', `Something went wrong. The log has more under ${traceId}.`, {
    traceId,
  });
}

/** A body up to this many times its limit is read and thrown away. */
const DISCARD_UP_TO = 10;

/** Whatever went wrong, the answer has GraphQL's shape and only words that were written for callers. */
export function answerError(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const { status, code, message, details } = rejectionOf(error, request);
  if (status === 401) void reply.header('www-authenticate', 'Bearer');
  if (status === 405) void reply.header('allow', 'POST');
  if (details['retryAfterSeconds']) void reply.header('retry-after', details['retryAfterSeconds']);
  // Closing on a client that is still sending would reach it as a broken pipe, and never tell it the limit.
  if (status === 413 && Number(request.headers['content-length']) <= request.routeOptions.bodyLimit * DISCARD_UP_TO)
    void reply.removeHeader('connection');
  void reply.code(status).send({ errors: [{ message, extensions: { code, ...details } }] });
}

@Catch()
export class RejectionFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    answerError(error, http.getRequest(), http.getResponse());
  }
}
