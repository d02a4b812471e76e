import type { Question, ServiceName } from '@tallyhouse/contracts';

/** Asks other services questions: by a call within one process, by HTTP between processes. */
export abstract class Peers {
  /** Rejects with `Unavailable` if the service does not answer. */
  abstract ask<In, Out>(service: ServiceName, question: Question<In, Out>, input: In): Promise<Out>;
}
