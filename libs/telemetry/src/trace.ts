import { randomUUID } from 'node:crypto';

const TRACEPARENT = /^00-(?!0{32})([\da-f]{32})-[\da-f]{16}-[\da-f]{2}$/;

/** The trace id in a W3C `traceparent` header, or a new one. */
export function traceIdOf(traceparent: unknown): string {
  return (typeof traceparent === 'string' && TRACEPARENT.exec(traceparent)?.[1]) || randomUUID().replaceAll('-', '');
}
