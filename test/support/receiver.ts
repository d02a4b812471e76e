import { once } from 'node:events';
import { type ServerResponse, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

export interface Posted {
  path: string;
  headers: Record<string, string>;
  body: string;
  event: any;
}

/** A webhook's receiver on loopback. It keeps its port while it is down, so that nothing else can get the requests. */
export class Receiver {
  /** The requests that it answered with 200. */
  readonly taken: Posted[] = [];
  requests = 0;
  connections = 0;
  isDown = false;
  port = 0;
  /** Gives a status, or answers by itself, or never. */
  answer: (posted: Posted, response: ServerResponse) => number | undefined = () => 200;

  private readonly server = createServer(async (request, response) => {
    this.requests++;
    if (this.isDown) return void request.socket.destroy();
    const body = await text(request).catch(() => '{}');
    const headers = request.headers as Posted['headers'];
    const posted = { path: request.url!, headers, body, event: JSON.parse(body) };
    const status = this.answer(posted, response);
    if (status === 200) this.taken.push(posted);
    if (status) response.writeHead(status).end(status === 200 ? 'Thanks' : 'Not now');
  }).on('connection', () => this.connections++);

  get url() {
    return `http://127.0.0.1:${this.port}/hook`;
  }

  async start() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.port = (this.server.address() as AddressInfo).port;
    return this;
  }

  /** What it has taken of one key, in order. */
  of(key: string) {
    return this.taken.filter(({ event }) => event.subject === key);
  }

  levelsOf(sku: string) {
    return this.of(sku).flatMap(({ event }) => (event.data.onHand ? [Number(event.data.onHand)] : []));
  }

  stop() {
    this.server.close().closeAllConnections();
  }
}
