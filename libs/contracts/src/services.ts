export const SERVICE_NAMES = [
  'accounts',
  'catalog',
  'facilities',
  'stock-ledger',
  'orders',
  'shipments',
  'variances',
  'builds',
  'returns',
  'planning',
  'webhooks',
] as const;

export type ServiceName = (typeof SERVICE_NAMES)[number];

/** Something that one service asks another and waits for. Questions only read; changes travel as messages. */
export interface Question<In, Out> {
  name: string;
  /** Never set. It carries the types from the asker to the answerer. */
  types?: (input: In) => Out;
}

export type InputOf<Q> = Q extends Question<infer In, unknown> ? In : never;
export type OutputOf<Q> = Q extends Question<never, infer Out> ? Out : never;

export const question = <In, Out>(name: string): Question<In, Out> => ({ name });
