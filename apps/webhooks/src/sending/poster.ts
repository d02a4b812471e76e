import type { LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import type { LookupFunction } from 'node:net';
import { codeOf } from '@tallyhouse/database';
import { entryOf } from '@tallyhouse/domain';
import { Agent, type Dispatcher, request } from 'undici';
import type { Attempt } from '../delivery/delivery';
import { refusalOfAddresses, refusalOfHost } from './address.rules';

const TIME_LIMIT_MS = 15_000;
const ANSWER_BYTES = 1000;
/** Over HTTP, the CloudEvents SDK for JavaScript knows the charset only in lower case. */
const HEADERS = { 'content-type': 'application/cloudevents+json; charset=utf-8', 'user-agent': 'Tallyhouse' };

const PROBLEMS: Record<string, string> = {
  ECONNREFUSED: 'The connection was refused.',
  ECONNRESET: 'The receiver closed the connection.',
  UND_ERR_SOCKET: 'The receiver closed the connection.',
  UND_ERR_CONNECT_TIMEOUT: 'No connection could be made in time.',
  ENOTFOUND: "The address's name is not known.",
  EAI_AGAIN: "The address's name could not be looked up.",
};

/** PostgreSQL's JSON cannot hold a NUL, and decoding mends a character that the cut has broken. */
const storable = (bytes: Buffer): string => bytes.toString('utf8', 0, ANSWER_BYTES).replaceAll('\0', '\ufffd');

/** Leaving the loop early closes the connection. The status is the answer, so a body that breaks off is no failure. */
async function startOf(body: Dispatcher.ResponseData['body']): Promise<string> {
  let start = Buffer.alloc(0);
  try {
    for await (const chunk of body) {
      start = Buffer.concat([start, chunk as Buffer]);
      if (start.length > ANSWER_BYTES) break;
    }
  } catch {
    // What came before is kept.
  }
  return storable(start);
}

/** Makes the only requests that leave Tallyhouse. It follows no redirect, and uses no proxy. */
export class Poster {
  private readonly agent: Agent;
  private readonly lookups = new Map<string, Promise<LookupAddress[]>>();

  constructor(
    private readonly allowsPrivate: boolean,
    private readonly limitMs = TIME_LIMIT_MS,
    private readonly resolve = (name: string): Promise<LookupAddress[]> => lookup(name, { all: true }),
  ) {
    const lookUp: LookupFunction = (name, _, done) =>
      void this.addressesOf(name).then(
        (found) => done(null, found),
        (error: Error) => done(error, []),
      );
    this.agent = new Agent({ autoSelectFamily: true, connect: { lookup: lookUp, timeout: limitMs } });
  }

  /** Never rejects. */
  async post(url: string, headers: Record<string, string>, body: string): Promise<Attempt> {
    const began = new Date();
    const signal = AbortSignal.timeout(this.limitMs);
    const outcome = await this.send(url, headers, body, signal).catch((error: Error) => {
      const problem = signal.aborted ? `No answer came in ${this.limitMs / 1000} seconds.` : PROBLEMS[codeOf(error)];
      return { status: null, answer: storable(Buffer.from(problem ?? (error.message || codeOf(error)))) };
    });
    return { at: began.toISOString(), ms: Date.now() - began.getTime(), ...outcome };
  }

  /** Breaks off the requests under way. */
  close(): Promise<void> {
    return this.agent.destroy();
  }

  private async send(
    url: string,
    headers: Record<string, string>,
    body: string,
    signal: AbortSignal,
  ): Promise<Omit<Attempt, 'at' | 'ms'>> {
    // An address in the URL itself is connected to with no look-up.
    const refusal = !this.allowsPrivate && refusalOfHost(new URL(url).hostname);
    if (refusal) throw new Error(refusal);
    const response = await request(url, {
      method: 'POST',
      headers: { ...HEADERS, ...headers },
      body,
      signal,
      dispatcher: this.agent,
    });
    const asked = String(response.headers['retry-after']);
    const retryAfterMs = /^\d+$/.test(asked) ? Number(asked) * 1000 : Date.parse(asked) - Date.now();
    return {
      status: response.statusCode,
      answer: await startOf(response.body),
      ...(retryAfterMs > 0 && { retryAfterMs }),
    };
  }

  /** The socket connects to exactly the addresses that were judged, so a name that changes its answer gains nothing. */
  private async addressesOf(name: string): Promise<LookupAddress[]> {
    // Node.js has few threads for look-ups, and a name whose servers are dead must not take them all.
    const found = await entryOf(this.lookups, name, () => this.resolve(name).finally(() => this.lookups.delete(name)));
    const addresses = found.map(({ address }) => address);
    const refusal = !this.allowsPrivate && refusalOfAddresses(name, addresses);
    if (refusal) throw new Error(refusal);
    return found;
  }
}
