import { once } from 'node:events';
import { HttpPeers } from './http-peers';
import { Identity } from './identity';
import { internalServer } from './internal-server';

it("passes the end of the gateway's interest on to a service in another process", async () => {
  const identity = new Identity('a secret of at least thirty-two characters');
  const gateway = new AbortController();
  let stopped: Promise<unknown> | undefined;
  const execute = (_request: unknown, _scope: unknown, signal: AbortSignal) => {
    stopped = once(signal, 'abort');
    gateway.abort();
    return stopped;
  };
  const service: any = { definition: { name: 'orders' }, subgraph: { execute } };
  const server = internalServer(service, identity, () => true);
  const peers = new HttpPeers(new Map([['orders', [await server.listen({ host: '127.0.0.1', port: 0 })]]]), identity);
  await expect(peers.execute('orders', { query: '{ a }' }, {} as any, gateway.signal)).rejects.toThrow();
  expect(await stopped).toHaveLength(1);
  await Promise.all([peers.close(), server.close()]);
});
