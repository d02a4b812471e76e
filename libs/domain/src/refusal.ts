export const FAILURE_CODES = [
  'INVALID_INPUT',
  'NOT_FOUND',
  'DUPLICATE',
  'WRONG_STATUS',
  'BUSY',
  'FORBIDDEN',
  'LIMIT_EXCEEDED',
  'IDEMPOTENCY_CONFLICT',
  'INSUFFICIENT_STOCK',
  'EXCEEDS_SOURCE',
  'FACILITY_INACTIVE',
  'FACILITY_NOT_EMPTY',
  'APPROVAL_REQUIRED',
  'PERIOD_LOCKED',
] as const;

export type FailureCode = (typeof FAILURE_CODES)[number];

export interface Failure {
  code: FailureCode;
  reason: string;
  path: string | null;
}

/** A request that the rules turn down. Its message is for the caller; any other error is a fault and stays private. */
export class Refusal extends Error {
  constructor(
    readonly code: FailureCode,
    reason: string,
    readonly path: string | null = null,
  ) {
    super(reason);
  }

  toFailure(): Failure {
    return { code: this.code, reason: this.message, path: this.path };
  }
}

/** Something that a request needs is down. Nothing is wrong with the request, and it may be sent again. */
export class Unavailable extends Error {}

/** Something that whoever runs Tallyhouse has to put right. It is shown without a stack. */
export class SetupError extends Error {}

export function invalid(reason: string, path: string | null = null): Refusal {
  return new Refusal('INVALID_INPUT', reason, path);
}

/** Reads as 'There is no order "12".' */
export function notFound(kind: string, reference: string, path: string): Refusal {
  return new Refusal('NOT_FOUND', `There is no ${kind} "${reference.slice(0, 200)}".`, path);
}

export function facilityInactive(name: string, path: string): Refusal {
  return new Refusal('FACILITY_INACTIVE', `${name} is inactive. Reactivate it first.`, path);
}

/** Reads as "Shipment 12 is canceled, so it cannot be packed." */
export function wrongStatus(subject: string, status: string, action: string): Refusal {
  return new Refusal('WRONG_STATUS', `${subject} is ${status.toLowerCase()}, so it cannot be ${action}.`, 'id');
}

/** For what the code has already made sure of: a miss is a broken invariant, never bad input. */
export function present<T>(value: T | null | undefined, what: string): T {
  if (value === null || value === undefined) throw new Error(`Expected ${what} to exist`);
  return value;
}
