import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { question } from '@tallyhouse/contracts';
import { HttpPeers } from './http-peers';
import { Identity } from './identity';

it('moves on to new connections while it is busy, so that a balancer can give them to new replicas', async () => {
  // Each connection stands for the replica that a balancer picked for it.
  const server = createServer((request, response) =>
    request.resume().on('end', () => response.end(JSON.stringify({ answer: request.socket.remotePort }))),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const urls = new Map([['catalog' as const, [`http://127.0.0.1:${(server.address() as AddressInfo).port}`]]]);
  const peers = new HttpPeers(urls, new Identity('s'.repeat(32)), 50);
  const seen = new Set<number>();
  const caller = async () => {
    while (seen.size < 40) seen.add(await peers.ask('catalog', question<null, number>('which'), null));
  };
  await Promise.all([caller(), caller(), caller(), caller()]).finally(() => peers.close().then(() => server.close()));
  expect(seen.size).toBeGreaterThanOrEqual(40);
});
