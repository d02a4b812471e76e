import { isOutage } from '@tallyhouse/database';
import { LIMITS } from '@tallyhouse/graph';
import { METRICS_CONTENT_TYPE, scrape } from '@tallyhouse/telemetry';
import { type FastifyInstance, fastify } from 'fastify';
import { clientGone } from './client-gone';
import type { Identity } from './identity';
import type { Service } from './service';
import type { SubgraphRequest } from './subgraph';

/** The port of a service that runs on its own: for the gateway, for other services, for probes and for Prometheus. */
export function internalServer(service: Service, identity: Identity, isReady: () => boolean): FastifyInstance {
  const { name } = service.definition;
  // An operation grows a little when the gateway rewrites it.
  const server = fastify({ bodyLimit: LIMITS.requestBytes * 2, forceCloseConnections: 'idle' });

  server.get('/healthz', () => 'ok');
  server.get('/metrics', async (_, reply) => reply.type(METRICS_CONTENT_TYPE).send(await scrape()));
  server.get('/readyz', async (_, reply) => {
    const problem = isReady() ? await service.database.health.problem() : 'The service is stopping.';
    return problem ? reply.code(503).send(problem) : 'ready';
  });

  server.post<{ Body: SubgraphRequest }>('/graphql', (request, reply) => {
    const scope = identity.verify(name, request.headers.authorization)?.scope;
    const stopper = new AbortController();
    void clientGone(reply).then(() => stopper.abort());
    return scope
      ? service.subgraph.execute(request.body, scope, stopper.signal)
      : reply.code(401).send('Only the gateway may call a subgraph.');
  });

  server.post<{ Params: { question: string }; Body: { input: unknown } }>(
    '/questions/:question',
    async (request, reply) => {
      if (!identity.verify(name, request.headers.authorization)) return reply.code(401).send('Only services may ask.');
      const { question } = request.params;
      if (service.bus.getHandlerByPattern(question)?.isEventHandler !== false)
        return reply.code(404).send('There is no such question.');
      return { answer: await service.bus.call(question, request.body.input) };
    },
  );

  server.setErrorHandler((error: Error & { statusCode?: number }, _, reply) => {
    service.log.error({ err: error }, 'internal request failed');
    return reply.code(isOutage(error) ? 503 : (error.statusCode ?? 500)).send('The request failed.');
  });
  return server;
}
