import { once } from 'node:events';
import { type AddressInfo, type Socket, connect, createServer } from 'node:net';

/** A TCP proxy on loopback, in the place of a load balancer or a name that a failover moves. */
export class TcpProxy {
  port = 0;
  /** New connections are taken, and get no answer. */
  swallows = false;
  /** Changes what the server says. */
  rewrite = (chunk: Buffer) => chunk;
  private readonly sockets = new Set<Socket>();
  private readonly silent = new WeakSet<Socket>();
  private readonly server = createServer({ noDelay: true }, (client) => this.accept(client));

  /** `target` gives the port for each new connection. */
  constructor(public target: () => number) {}

  async start() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.port = (this.server.address() as AddressInfo).port;
    return this;
  }

  /** The connections that are open now carry nothing more, and neither end learns that the other has closed. */
  silence() {
    for (const socket of this.sockets) this.silent.add(socket);
  }

  async stop() {
    for (const socket of this.sockets) socket.destroy();
    await new Promise((resolve) => this.server.close(resolve));
  }

  private accept(client: Socket) {
    this.keep(client);
    if (this.swallows) return void client.resume();
    const server = this.keep(connect({ port: this.target(), host: '127.0.0.1', noDelay: true }));
    this.forward(client, server, (chunk) => chunk);
    this.forward(server, client, (chunk) => this.rewrite(chunk));
  }

  private keep(socket: Socket) {
    this.sockets.add(socket);
    return socket.on('error', () => undefined).on('close', () => this.sockets.delete(socket));
  }

  private forward(from: Socket, to: Socket, change: (chunk: Buffer) => Buffer) {
    from.on('data', (chunk) => this.silent.has(from) || to.write(change(chunk)));
    from.on('close', () => this.silent.has(from) || to.end());
  }
}
