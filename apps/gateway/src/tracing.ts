import { loggerFor, requestSeconds, traceIdOf } from '@tallyhouse/telemetry';
import type { FastifyInstance } from 'fastify';

const PROBES = new Set(['/healthz', '/readyz', '/metrics']);

/** Makes each request's `id` its trace id, tells the caller, and times and logs the answer. */
export function traceRequests(server: FastifyInstance): void {
  const log = loggerFor('gateway');
  server.setGenReqId(({ headers }) => traceIdOf(headers['traceparent']));
  server.addHook('onRequest', ({ id }, reply, done) => {
    void reply.header('x-trace-id', id);
    done();
  });
  server.addHook('onResponse', ({ id: traceId, routeOptions }, { statusCode: status, elapsedTime }, done) => {
    // The route's pattern, because callers choose the paths and could make any number of series.
    const route = routeOptions.url ?? 'unknown';
    if (!PROBES.has(route)) {
      requestSeconds.observe({ route, status }, elapsedTime / 1000);
      log.info({ traceId, route, status, ms: Math.round(elapsedTime) }, 'request answered');
    }
    done();
  });
}
