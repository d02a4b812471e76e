import fastifyCors from '@fastify/cors';
import type { FastifyInstance } from 'fastify';

const PREFLIGHT_SECONDS = 600;

/** Lets pages from these origins call the API. They send a key like any client, so cookies stay out of it. */
export async function allowOrigins(server: FastifyInstance, origins: string[]): Promise<void> {
  if (!origins.length) return;
  await server.register(fastifyCors, {
    origin: origins,
    methods: ['GET', 'POST'],
    exposedHeaders: ['retry-after', 'x-trace-id'],
    maxAge: PREFLIGHT_SECONDS,
    strictPreflight: false,
  });
}
