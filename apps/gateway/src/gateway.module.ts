import 'reflect-metadata';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { LIMITS } from '@tallyhouse/graph';
import { type Lifetime, Services, Settings, explainListenError } from '@tallyhouse/service';
import type { FastifyInstance } from 'fastify';
import { AuthController } from './auth.controller';
import { Authenticator } from './authenticator';
import { allowOrigins } from './cors';
import { GraphqlController, admitOnArrival } from './graphql.controller';
import { HealthController } from './health.controller';
import { readJsonBodies } from './json-body';
import { MetricsController } from './metrics.controller';
import { servePages } from './pages';
import { PdfController } from './pdf.controller';
import { PersistedQueries } from './persisted-queries';
import { RateLimit } from './rate-limit';
import { RejectionFilter, answerError } from './rejection';
import { Supergraph } from './supergraph';
import { traceRequests } from './tracing';

@Module({
  controllers: [AuthController, GraphqlController, HealthController, MetricsController, PdfController],
  providers: [Authenticator, PersistedQueries, Supergraph],
})
class GatewayModule {}

export async function startGateway(settings: Settings, services: Services, lifetime: Lifetime): Promise<void> {
  const { HOST: host, PORT: port, TALLYHOUSE_PROXY_HOPS: proxies } = settings.values;
  const providers = [
    { provide: Settings, useValue: settings },
    { provide: Services, useValue: services },
  ];
  const adapter = new FastifyAdapter({
    bodyLimit: LIMITS.requestBytes,
    forceCloseConnections: 'idle',
    trustProxy: (_, hop) => hop < proxies,
    frameworkErrors: answerError,
  });
  const server = adapter.getInstance<FastifyInstance>();
  traceRequests(server);
  readJsonBodies(server);
  const app = await NestFactory.create<NestFastifyApplication>({ module: GatewayModule, providers }, adapter, {
    logger: false,
    bodyParser: false,
    abortOnError: false,
  });
  app.useGlobalFilters(new RejectionFilter());
  lifetime.onStop(() => app.close());
  await allowOrigins(server, settings.values.TALLYHOUSE_CORS_ORIGINS);
  admitOnArrival(server, app.get(Authenticator), new RateLimit(settings.values.TALLYHOUSE_REQUESTS_PER_MINUTE));
  await servePages(server, __dirname);
  await app.listen(port, host).catch((error: unknown) => Promise.reject(explainListenError(error, host, port)));
}
