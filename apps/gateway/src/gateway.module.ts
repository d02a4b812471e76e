import 'reflect-metadata';
import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { LIMITS } from '@tallyhouse/graph';
import { type Lifetime, Services, Settings, explainListenError } from '@tallyhouse/service';
import { AuthController } from './auth.controller';
import { Authenticator } from './authenticator';
import { GraphqlController } from './graphql.controller';
import { HealthController } from './health.controller';
import { readJsonBodies } from './json-body';
import { MetricsController } from './metrics.controller';
import { RejectionFilter } from './rejection';
import { Supergraph } from './supergraph';
import { traceRequests } from './tracing';

@Module({
  controllers: [AuthController, GraphqlController, HealthController, MetricsController],
  providers: [Authenticator, Supergraph],
})
class GatewayModule {}

export async function startGateway(settings: Settings, services: Services, lifetime: Lifetime): Promise<void> {
  const { HOST: host, PORT: port } = settings.values;
  const providers = [
    { provide: Settings, useValue: settings },
    { provide: Services, useValue: services },
  ];
  const adapter = new FastifyAdapter({ bodyLimit: LIMITS.requestBytes, forceCloseConnections: 'idle' });
  traceRequests(adapter.getInstance());
  readJsonBodies(adapter.getInstance());
  const app = await NestFactory.create<NestFastifyApplication>({ module: GatewayModule, providers }, adapter, {
    logger: false,
    bodyParser: false,
    abortOnError: false,
  });
  app.useGlobalFilters(new RejectionFilter());
  lifetime.onStop(() => app.close());
  await app.register(fastifyStatic, { root: join(__dirname, 'explorer'), prefix: '/explorer', redirect: true });
  await app.listen(port, host).catch((error: unknown) => Promise.reject(explainListenError(error, host, port)));
}
