import { existsSync } from 'node:fs';
import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { answerError, notFound } from './rejection';

const POLICY = [
  "default-src 'self'",
  // Mantine and GraphiQL write their styles into the page, and GraphiQL's fonts are in its style sheet.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
];

const SECURITY_HEADERS = {
  'content-security-policy': POLICY.join('; '),
  'cross-origin-opener-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
};

/** The files in it have their content's hash in their names. */
const ASSETS = 'assets/';
const NOT_PAGES = /^(auth\/|[^/]+\/api\/)/;

/** A page's address may hold a dot, as a SKU may, so a browser's `Accept` decides before the ending does. */
function isPage(path: string, { headers }: FastifyRequest): boolean {
  return !path.startsWith(ASSETS) && (!!headers.accept?.includes('text/html') || !/\.\w+$/.test(path));
}

/** Serves the explorer, and the console if `folder` has one. */
export async function servePages(server: FastifyInstance, folder: string): Promise<void> {
  await server.register(async (pages) => {
    pages.setErrorHandler(answerError);
    pages.addHook('onRequest', (_, reply, done) => {
      void reply.headers(SECURITY_HEADERS);
      done();
    });
    await pages.register(fastifyStatic, { root: join(folder, 'explorer'), prefix: '/explorer', redirect: true });
    const root = join(folder, 'console');
    if (!existsSync(root)) return;
    pages.get<{ Params: { '*': string } }>('/*', (request, reply) => {
      const path = request.params['*'];
      if (NOT_PAGES.test(path)) throw notFound();
      const caching = path.startsWith(ASSETS) ? { maxAge: '1y', immutable: true } : { maxAge: 0 };
      return reply.sendFile(isPage(path, request) ? 'index.html' : path, root, caching);
    });
  });
}
