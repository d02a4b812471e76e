import type { introspection } from '#generated/introspection';
import { type MUTATIONS, OPTIONS } from '#generated/signatures';
import { initGraphQLTada } from 'gql.tada';
import { plainly } from './words';

/** Parses a query or a fragment, and infers its types from the schema. */
export const graphql = initGraphQLTada<{
  introspection: introspection;
  disableMasking: true;
  scalars: { ID: string; Decimal: string | number; Date: string; FormattedNumber: number; MetricOption: string };
}>();

export type Mutation = keyof typeof MUTATIONS;
export type InputOf<M extends Mutation> = ReturnType<typeof graphql.scalar<(typeof MUTATIONS)[M]>>;

export interface Option {
  value: string;
  label: string;
}

/** The codes and labels of an option field, such as `Shipment.status`. */
export const optionsOf = (field: keyof typeof OPTIONS): Option[] =>
  OPTIONS[field].map(({ value, label }) => ({ value, label: plainly(label) }));

/** Options that are shown as they are, each once. */
export const plainOptions = (values: readonly string[]): Option[] =>
  [...new Set(values)].map((value) => ({ value, label: value }));

const LABELS = new Map<string, string>(
  Object.entries(OPTIONS).flatMap(([field, options]: [string, readonly Option[]]) =>
    // `NONE` means another thing as a way of reordering than as a way of tracking.
    /^Reorder\w+\.method$/.test(field) ? [] : options.map(({ value, label }) => [value, plainly(label)]),
  ),
);

/** The label of a code such as `ORDER_LOCKED`. A number means another thing in each field, so look it up in `optionsOf`. */
export function labelOf(code: string): string {
  const words = /^[A-Z_]+$/.test(code) ? code.toLowerCase().replaceAll('_', ' ') : code;
  return LABELS.get(code) ?? words.charAt(0).toUpperCase() + words.slice(1);
}

export function nodesOf<Node>(connection: { edges: readonly { node: Node }[] } | null | undefined): Node[] {
  return connection?.edges.map(({ node }) => node) ?? [];
}
