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
  return ('code' in error && PASSING_CODE.test(String(error.code))) || PASSING_MESSAGE.test(error.message);
}
