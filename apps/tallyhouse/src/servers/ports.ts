import { once } from 'node:events';
import { type AddressInfo, type Server, createServer } from 'node:net';
import { explainListenError } from '@tallyhouse/service';

async function listening(host: string, port: number): Promise<Server> {
  const server = createServer().listen(port, host);
  await once(server, 'listening');
  return server;
}

const close = (server: Server): Promise<unknown> => new Promise((resolve) => server.close(resolve));

export async function freePorts(count: number): Promise<number[]> {
  const servers = await Promise.all(Array.from({ length: count }, () => listening('127.0.0.1', 0)));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map(close));
  return ports;
}

/** Fails at once, before anything has been started. */
export async function requireFreePort(host: string, port: number): Promise<void> {
  await listening(host, port).then(close, (error: unknown) => Promise.reject(explainListenError(error, host, port)));
}
