import { Mutation } from '@nestjs/graphql';
import type { Role } from '@tallyhouse/contracts';
import { Refusal } from '@tallyhouse/domain';
import { type Args, type Context, type GraphPart, type InputField, LIMITS, described } from '@tallyhouse/graph';
import { type MutationResult, RESULT_DEFINITIONS, failure } from './results';
import { BY_ID, type Dependencies, roundsOf } from './rounds';
import type { Prepare } from './write-job';
import { Writer } from './writer';

export interface WriteOptions {
  about: string;
  input: InputField<unknown>;
  /** The least role that may call it. By default `operator`. */
  role?: Role;
  /** Only for callers who may see costs. */
  cost?: boolean;
  /** Also offers `<name>Many`, which takes a list. */
  bulk?: boolean;
  /** How one input of that list can name the record of an earlier one. By default with the same `id`. */
  dependencies?: Dependencies;
  /** For an input that holds a secret: what stands for it under its idempotency key, where it gets only a fast hash. */
  conceal?: (sent: Sent) => Promise<Sent>;
}

type Method = (this: object, input: unknown, context: Context) => ReturnType<Prepare>;
type Sent = Record<string, unknown>;

const declared = new Map<object, Map<string, WriteOptions>>();

/**
 * Makes a resolver's method a mutation of the same name. The method takes the checked input and the context, resolves
 * references, and returns the function that decides the write. Either may throw a `Refusal`.
 */
export function Write(options: WriteOptions): MethodDecorator {
  return (prototype, property, descriptor: PropertyDescriptor) => {
    const name = String(property);
    const method = descriptor.value as Method;
    declared.set(prototype, (declared.get(prototype) ?? new Map<string, WriteOptions>()).set(name, options));

    async function run(resolver: object, inputs: Sent[], context: Context): Promise<MutationResult[]> {
      try {
        context.requireRole(options.role ?? 'operator', name);
        if (options.cost) context.requireCosts(name);
        if (inputs.length > LIMITS.bulkInputs) {
          throw new Refusal(
            'LIMIT_EXCEEDED',
            `${inputs.length} inputs are over the limit of ${LIMITS.bulkInputs} to a bulk mutation.`,
            'inputs',
          );
        }
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return inputs.map(() => failure(error.toFailure()));
      }
      const concealed = options.conceal ? await Promise.all(inputs.map(options.conceal)) : inputs;
      const requests = inputs.map((sent, i) => ({
        sent: concealed[i] as Sent,
        prepare: () => method.call(resolver, options.input.parse(sent), context),
      }));
      const writer = context.resources.provider(Writer);
      const results: MutationResult[] = [];
      for (const round of roundsOf(requests, options.dependencies ?? BY_ID)) {
        // With the ledger down each round would wait in vain, so the rest go as one.
        const stalled = results.some(({ __typename }) => __typename === 'MutationPending');
        const next = stalled ? requests.slice(results.length) : round;
        results.push(...(await writer.write(name, next, context, requests.length > 1)));
        if (stalled) break;
      }
      return results;
    }

    descriptor.value = async function (this: object, _: unknown, args: Args, context: Context): Promise<unknown> {
      return (await run(this, [args['input'] as Sent], context))[0];
    };
    Mutation(name)(prototype, name, descriptor);
    if (!options.bulk) return;
    const many: PropertyDescriptor = {
      value(this: object, _: unknown, args: Args, context: Context): Promise<unknown> {
        return run(this, args['inputs'] as Sent[], context);
      },
    };
    Object.defineProperty(prototype, `${name}Many`, many);
    Mutation(`${name}Many`)(prototype, `${name}Many`, many);
  };
}

/** The schema of the mutations that these resolver classes declare. */
export function writesPart(resolvers: { prototype: object }[]): GraphPart {
  const writes = resolvers.flatMap(({ prototype }) => [...(declared.get(prototype) ?? [])]);
  return {
    definitions: [...RESULT_DEFINITIONS, ...writes.flatMap(([, { input }]) => input.declaration.definitions)],
    mutations: writes.flatMap(([name, { about, input, role = 'operator', cost, bulk }]) => {
      const needs = `Needs the ${role} role${cost ? ' and the permission to see costs' : ''}.`;
      const one = described(`${about} ${needs}`, `${name}(${input.toSdl('input')}): MutationResult!`);
      const many = described(
        `As ${name}, for up to ${LIMITS.bulkInputs} inputs: in order, and each on its own merits. ${needs}`,
        `${name}Many(${described('One result comes back for each.', `inputs: [${input.type}]!`)}): [MutationResult!]!`,
      );
      return bulk ? [one, many] : [one];
    }),
  };
}
