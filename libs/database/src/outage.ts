import { Unavailable } from '@tallyhouse/domain';

/** PostgreSQL's classes for lost connections, rollbacks, lack of resources, shutdowns and I/O, and the socket errors. */
const PASSING_CODE =
  /^(08|40|53|57|58|25P03|25006|55P03|ECONN|EPIPE|ETIMEDOUT|ENOTFOUND|ENOENT|EAI_AGAIN|E(HOST|NET)UNREACH)/;
const PASSING_MESSAGE =
  /connection terminated|connection error|not queryable|timeout exceeded when trying|after calling end/i;

/** Whether trying the same thing later can succeed, as opposed to an error that the work itself causes. */
export function isOutage(error: unknown): boolean {
  if (error instanceof Unavailable) return true;
  if (!(error instanceof Error)) return false;
  return PASSING_CODE.test(codeOf(error)) || PASSING_MESSAGE.test(error.message);
}

export const codeOf = (error: unknown): string => (error instanceof Error && 'code' in error ? String(error.code) : '');

export const DISK_FULL = '53100';
export const READ_ONLY = '25006';
export const TOO_MANY_CONNECTIONS = '53300';

const CAUSES: Record<string, string> = {
  [DISK_FULL]: "The database's disk is full.",
  [READ_ONLY]: 'The database is read-only.',
  [TOO_MANY_CONNECTIONS]: 'The database has no connection to spare.',
};

/** An outage's cause by its code, in words that anyone may be shown. */
export const causeOf = (code: string): string => CAUSES[code] ?? 'A part of Tallyhouse is not reachable.';

/** What a caller is told of an outage. */
export const outageMessage = (error: unknown): string => `${causeOf(codeOf(error))} Try again.`;
