import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fastify } from 'fastify';
import { servePages } from './pages';

const folder = mkdtempSync(join(tmpdir(), 'tallyhouse-pages-'));
const server = fastify();
const get = (url: string, accept = '*/*') => server.inject({ url, headers: { accept } });

beforeAll(async () => {
  for (const file of [
    'console/index.html',
    'console/icon.svg',
    'console/assets/main-1a2b.js',
    'explorer/index.html',
    'gateway.js',
  ]) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), `<${file}>`);
  }
  await servePages(server, folder);
});
afterAll(() => rmSync(folder, { recursive: true }));

it.each(['/', '/setup', '/products/BOLT-1.5', '/products/A%2FB?tab=lots'])(
  'gives the console, never stale, for the page %s',
  async (url) => {
    const { body, headers } = await get(url, 'text/html');
    expect(body).toBe('<console/index.html>');
    expect(headers['cache-control']).toContain('max-age=0');
    expect(headers['content-security-policy']).toContain("frame-ancestors 'none'");
  },
);

it('lets only hashed assets be cached for good', async () => {
  expect((await get('/assets/main-1a2b.js')).headers['cache-control']).toContain('immutable');
  expect(await get('/icon.svg')).toMatchObject({
    body: '<console/icon.svg>',
    headers: { 'cache-control': 'public, max-age=0' },
  });
});

it('keeps the explorer apart', async () => {
  expect((await get('/explorer/', 'text/html')).body).toBe('<explorer/index.html>');
});

it.each([
  '/assets/old-9z.js',
  '/main/api/product/1',
  '/gateway.js',
  '/..%2Fgateway.js',
  '/assets/..%2F..%2Fgateway.js',
])('has nothing at %s', async (url) => {
  expect((await get(url)).statusCode).toBe(404);
});
