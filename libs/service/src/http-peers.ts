import type { Question, RequestScope, ServiceName } from '@tallyhouse/contracts';
import { Unavailable, present } from '@tallyhouse/domain';
import { Agent, type Dispatcher } from 'undici';
import type { Identity } from './identity';
import { Services } from './local-peers';
import type { SubgraphRequest, SubgraphResponse } from './subgraph';

const QUESTION_TIMEOUT_MS = 8000;
const REQUEST_TIMEOUT_MS = 120_000;
/** Longer than a service takes to find that its database does not answer. */
const READY_TIMEOUT_MS = 4000;
/** A balancer such as a Kubernetes Service picks a replica per connection, so a new replica gets only new ones. */
const CONNECTION_LIFE_MS = 15_000;

/** Services in other processes. Replicas take turns, and one that refuses the connection is passed over. */
export class HttpPeers extends Services {
  private readonly agent: Agent;
  private readonly turns = new Map<ServiceName, number>();

  constructor(
    private readonly urls: Map<ServiceName, string[]>,
    private readonly identity: Identity,
    connectionLifeMs = CONNECTION_LIFE_MS,
  ) {
    super();
    this.agent = new Agent({ connectTimeout: 2000, clientTtl: connectionLifeMs });
  }

  async ask<In, Out>(service: ServiceName, { name }: Question<In, Out>, input: In): Promise<Out> {
    const token = this.identity.sign(service);
    return ((await this.post(service, `/questions/${name}`, token, { input }, QUESTION_TIMEOUT_MS)) as { answer: Out })
      .answer;
  }

  execute(
    service: ServiceName,
    request: SubgraphRequest,
    scope: RequestScope,
    signal?: AbortSignal,
  ): Promise<SubgraphResponse> {
    return this.post(
      service,
      '/graphql',
      this.identity.sign(service, scope),
      request,
      REQUEST_TIMEOUT_MS,
      signal,
    ) as Promise<SubgraphResponse>;
  }

  async problemOf(service: ServiceName): Promise<string | null> {
    try {
      const signal = AbortSignal.timeout(READY_TIMEOUT_MS);
      const { statusCode, body } = await this.send(service, { method: 'GET', path: '/readyz', signal });
      const text = await body.text();
      return statusCode === 200 ? null : text;
    } catch {
      return 'The service does not answer.';
    }
  }

  close(): Promise<void> {
    return this.agent.destroy();
  }

  private async post(
    service: ServiceName,
    path: string,
    token: string,
    body: object,
    headersTimeout: number,
    signal?: AbortSignal,
  ): Promise<unknown> {
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
    const response = await this.send(service, {
      method: 'POST',
      path,
      headers,
      body: JSON.stringify(body),
      headersTimeout,
      signal,
    });
    const text = await response.body.text().catch((cause: unknown) => Promise.reject(unavailable(service, cause)));
    // A 401 passes too, once both sides have the same new signing secret.
    if (response.statusCode === 503 || response.statusCode === 401) throw unavailable(service, text);
    if (response.statusCode !== 200) throw new Error(`${service} answered ${response.statusCode} to ${path}: ${text}`);
    return JSON.parse(text);
  }

  private async send(service: ServiceName, options: Dispatcher.RequestOptions): Promise<Dispatcher.ResponseData> {
    const urls = present(this.urls.get(service), `an address of ${service}`);
    const turn = (this.turns.get(service) ?? 0) + 1;
    this.turns.set(service, turn);
    for (let tried = 1; ; tried++) {
      try {
        return await this.agent.request({ ...options, origin: urls[(turn + tried) % urls.length] });
      } catch (error) {
        // Only a refused connection proves that the request did not arrive, and so may go to another replica.
        if (tried === urls.length || (error as NodeJS.ErrnoException).code !== 'ECONNREFUSED')
          throw unavailable(service, error);
      }
    }
  }
}

const unavailable = (service: ServiceName, cause: unknown): Unavailable =>
  new Unavailable(`The ${service} service is not reachable.`, { cause });
