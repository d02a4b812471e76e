import { FAILURE_CODES } from '@tallyhouse/domain';
import { type ZodType, z } from 'zod';
import { type Caller, callerSchema } from './caller';
import { operationSchema } from './ledger-operations';
import { SERVICE_NAMES, type ServiceName } from './services';
import { type Topic, internalTopic } from './topic';

const addressed = { step: z.uuid(), replyTo: z.enum(SERVICE_NAMES) };

const commandSchema = z.object({
  ...addressed,
  user: z.int(),
  timeZone: z.string(),
  /** The company's approval threshold, unless the user is a manager. It bounds what the step gains or loses on the side. */
  managerAbove: z.string().nullish(),
  /** The catalog's revision as the sender knew it, so that the ledger never judges by older tracking. */
  catalog: z.int().optional(),
  /** Documents that this step creates, whose earlier postings the ledger need not look for. */
  created: z.array(z.string()),
  /** Done in order, all or none. */
  operations: z.array(operationSchema),
});
export type LedgerCommand = z.infer<typeof commandSchema>;

export const ledgerCommandsTopic = internalTopic(
  'ledger-commands',
  'Steps for the ledger to post or refuse.',
  commandSchema,
);

const objectSchema = z.object({ typename: z.string(), id: z.string(), url: z.string() });
export type MutationObject = z.infer<typeof objectSchema>;

const verdictSchema = z.object({
  step: z.uuid(),
  /** When it was decided, which is also the date of operations that had none. */
  at: z.string(),
  failure: z.object({ code: z.enum(FAILURE_CODES), reason: z.string(), path: z.string().nullable() }).nullable(),
  /** After `arrive`: whether anything is still in transit. */
  outstanding: z.boolean().optional(),
  /** From a service that was delegated to: the records that it saved. */
  objects: z.array(objectSchema).optional(),
});
export type Verdict = z.infer<typeof verdictSchema>;

export function verdictsTopic(service: ServiceName): Topic<Verdict> {
  return internalTopic(`${service}-verdicts`, `Answers to the steps of ${service}.`, verdictSchema);
}

/** A step that one service hands to another, which answers with a verdict as the ledger does. */
export interface Delegation<T> {
  step: string;
  replyTo: ServiceName;
  caller: Caller;
  request: T;
}

export function delegationTopic<T>(name: string, about: string, request: ZodType<T>): Topic<Delegation<T>> {
  return internalTopic(name, about, z.object({ ...addressed, caller: callerSchema, request }));
}
