import type { FastifyInstance } from 'fastify';
import { notFound } from './rejection';

/** Anybody may call these routes, so they read little. */
const SIGN_IN_BYTES = 4096;

/** Takes JSON alone. An empty body is left for the route to judge, since signing out needs none. */
export function readJsonBodies(server: FastifyInstance): void {
  const parse = server.getDefaultJsonParser('error', 'error');
  server.removeAllContentTypeParsers();
  server.addContentTypeParser<string>('application/json', { parseAs: 'string' }, (request, body, done) => {
    if (body) void parse(request, body, done);
    else done(null, undefined);
  });
  server.addHook('onRoute', (route) => {
    if (route.url.startsWith('/auth/')) route.bodyLimit = SIGN_IN_BYTES;
  });
  // Otherwise a request to no route would have its body read first.
  server.addHook('onRequest', (request, _, done) => done(request.is404 ? notFound() : undefined));
}
