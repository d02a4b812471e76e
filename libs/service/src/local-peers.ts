import type { Question, RequestScope, ServiceName } from '@tallyhouse/contracts';
import { Unavailable } from '@tallyhouse/domain';
import { Peers } from '@tallyhouse/messaging';
import type { Service } from './service';
import type { SubgraphRequest, SubgraphResponse } from './subgraph';

/** The services as the gateway sees them. */
export abstract class Services extends Peers {
  abstract execute(
    service: ServiceName,
    request: SubgraphRequest,
    scope: RequestScope,
    signal?: AbortSignal,
  ): Promise<SubgraphResponse>;
  /** Why a service is not ready, or null if it is. */
  abstract problemOf(service: ServiceName): Promise<string | null>;
}

/** Services in this process. */
export class LocalPeers extends Services {
  private readonly services = new Map<ServiceName, Service>();

  add(service: Service): void {
    this.services.set(service.definition.name, service);
  }

  async ask<In, Out>(service: ServiceName, { name }: Question<In, Out>, input: In): Promise<Out> {
    return (await this.get(service).bus.call(name, input)) as Out;
  }

  execute(
    service: ServiceName,
    request: SubgraphRequest,
    scope: RequestScope,
    signal?: AbortSignal,
  ): Promise<SubgraphResponse> {
    return this.get(service).subgraph.execute(request, scope, signal);
  }

  problemOf(service: ServiceName): Promise<string | null> {
    return this.services.get(service)?.database.health.problem() ?? Promise.resolve('The service is not running.');
  }

  private get(name: ServiceName): Service {
    const service = this.services.get(name);
    if (!service) throw new Unavailable(`The ${name} service is not running.`);
    return service;
  }
}
