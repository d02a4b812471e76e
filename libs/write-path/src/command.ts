import { type Message, type Operation, type ServiceName, hasRole, ledgerCommandsTopic } from '@tallyhouse/contracts';
import type { CurrentWrite } from './current-write';
import type { Outcome } from './outcome';

/** The message that asks the ledger, or a delegate, for a step's verdict. */
export function commandOf(
  replyTo: ServiceName,
  step: string,
  sequence: string | null,
  { operations = [], delegate }: Outcome,
  { context, created }: CurrentWrite,
): Message {
  const { caller } = context;
  const { traceId } = context.scope;
  if (delegate)
    return { topic: delegate.topic, key: replyTo, traceId, data: { step, replyTo, caller, request: delegate.request } };
  const { user, company } = caller;
  const managerAbove = hasRole(caller, 'manager') ? null : company.approvalThreshold;
  const catalog = context.directory.revisionInMemory('catalog');
  return {
    topic: ledgerCommandsTopic,
    // One product's steps go to one replica of the ledger, so replicas seldom wait for each other's locks.
    key: sequence ?? String(firstProductOf(operations) ?? replyTo),
    traceId,
    data: { step, replyTo, user, timeZone: company.timeZone, managerAbove, catalog, created, operations },
  };
}

function firstProductOf([first]: Operation[]): number | undefined {
  const line = first && 'lines' in first ? first.lines?.[0] : undefined;
  return line && 'product' in line ? line.product : undefined;
}
